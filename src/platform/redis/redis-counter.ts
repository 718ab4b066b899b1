import { RateLimiterRedis } from 'rate-limiter-flexible'
import { type OpenCounter, openLocalCounter } from '../limiter/limiter.ts'
import type { RedisLink } from './redis-link.ts'

/** While Redis is down each replica counts for itself, so limits loosen but never lapse. */
export const redisCounter =
  (link: RedisLink): OpenCounter =>
  (name, seconds) => {
    const local = openLocalCounter(name, seconds)
    const shared = new RateLimiterRedis({
      storeClient: link.client,
      keyPrefix: `${link.prefix}limit:${name}`,
      duration: seconds,
      points: Number.MAX_SAFE_INTEGER,
    })
    return {
      penalty: (key, points) =>
        link.run(() => shared.penalty(key, points)).catch(() => local.penalty(key, points)),
      get: (key) => link.run(() => shared.get(key)).catch(() => local.get(key)),
    }
  }
