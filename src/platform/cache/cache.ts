import type { Notices } from '../notices/notices.ts'
import type { Metrics } from '../telemetry/metrics.ts'
import { type CacheRegion, createRegion, type RegionOptions, type SharedStore } from './cache-region.ts'
import { TagClock } from './tag-clock.ts'

export interface Cache {
  /** Call it once for each app, and keep the region. */
  region<Value>(options: RegionOptions<Value>): CacheRegion<Value>
  /** Acts on this replica. Every replica calls it for the journal entries that it reads. */
  invalidate(tags: Iterable<string>): void
  /** Deletes a tenant's entries on every replica and in Redis. Throws UNAVAILABLE when Redis is down. */
  forget(tenantId: string): Promise<void>
  close(): void
}

const SWEEP_DELAY_MS = 500
const FORGET = 'cache:forget'

export function createCache(metrics: Metrics, notices: Notices, store?: SharedStore): Cache {
  const clock = new TagClock()
  const regions: { sweep(): void; forget(tenantId: string): void }[] = []
  let sweeping: NodeJS.Timeout | undefined

  notices.subscribe(FORGET, (tenantId) => {
    clock.invalidate([`tenant:${tenantId}`])
    for (const region of regions) region.forget(tenantId)
  })

  return {
    region(options) {
      const region = createRegion(options, { clock, metrics, store })
      regions.push(region)
      return region
    },
    invalidate(tags) {
      clock.invalidate(tags)
      sweeping ??= setTimeout(() => {
        sweeping = undefined
        for (const region of regions) region.sweep()
      }, SWEEP_DELAY_MS).unref()
    },
    async forget(tenantId) {
      try {
        await store?.deleteByPrefix(`${tenantId}:`)
      } finally {
        notices.publish(FORGET, tenantId)
      }
    },
    close: () => clearTimeout(sweeping),
  }
}
