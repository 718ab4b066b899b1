import type { SharedStore } from '../cache/cache-region.ts'
import { primariesOf } from './create-client.ts'
import type { RedisLink } from './redis-link.ts'

export function redisCacheStore(link: RedisLink): SharedStore {
  const keyOf = (key: string) => `${link.prefix}cache:${key}`
  return {
    get: async (key) => (await link.run((redis) => redis.get(keyOf(key))).catch(() => null)) ?? undefined,
    set(key, sealed, lifetimeMs) {
      link.run((redis) => redis.set(keyOf(key), sealed, 'PX', lifetimeMs)).catch(() => {})
    },
    async deleteByPrefix(prefix) {
      const pattern = `${keyOf(prefix).replace(/[\\*?[\]]/g, '\\$&')}*`
      for (const node of await link.run(async (redis) => primariesOf(redis))) {
        let cursor = '0'
        do {
          const [next, keys] = await link.run(() => node.scan(cursor, 'MATCH', pattern, 'COUNT', 1000))
          await link.run((redis) => Promise.all(keys.map((key) => redis.unlink(key))))
          cursor = next
        } while (cursor !== '0')
      }
    },
  }
}
