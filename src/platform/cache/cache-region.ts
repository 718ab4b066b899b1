import { LRUCache } from 'lru-cache'
import type { Metrics } from '../telemetry/metrics.ts'
import type { TagClock } from './tag-clock.ts'

const LIFETIME_MS = { short: 30_000, default: 300_000, long: 3_600_000 }
/** A hit in the last part of an entry's life reloads it in the background. */
const REFRESH_AFTER = 0.8
const REWARMED_ENTRIES = 16

export interface RegionOptions<Value> {
  name: string
  /** Raise it when the value's shape changes, so that replicas of two releases share nothing. */
  version: number
  /** 30 seconds, 5 minutes or an hour. */
  lifetime: keyof typeof LIFETIME_MS
  /** 1,000 by default. */
  maxEntries?: number
  /** The ids of everything that the value depends on, including what gave access to it. */
  tags?: (value: Value) => string[]
  /** Reload the entries in use soon after they are invalidated. For loaders with no side effect. */
  rewarm?: boolean
  /**
   * Shares entries between replicas through Redis. Ignored when there are `tags`: an invalidation
   * could not reach Redis during an outage, so only values that their key fully decides go there.
   */
  shared?: {
    seal(value: Value, tenantId: string, key: string): string | Promise<string>
    open(sealed: string, tenantId: string, key: string): Value | Promise<Value>
  }
}

export interface CacheRegion<Value> {
  /** The key holds ids or keyed hashes, never text. Callers share one load, and a failed one is not kept. */
  get(tenantId: string, key: string, load: () => Promise<Value>): Promise<Value>
}

/** The tier behind the process's own. It answers "missing" when it is down. */
export interface SharedStore {
  get(key: string): Promise<string | undefined>
  set(key: string, sealed: string, lifetimeMs: number): void
  deleteByPrefix(prefix: string): Promise<void>
}

interface Entry<Value> {
  value: Value
  tags: string[]
  /** On the tag clock, when the load began. */
  since: number
  refreshAt: number
  used: boolean
  reload(): Promise<unknown>
}

export function createRegion<Value>(
  options: RegionOptions<Value>,
  { clock, metrics, store }: { clock: TagClock; metrics: Metrics; store: SharedStore | undefined },
) {
  const lifetime = LIFETIME_MS[options.lifetime]
  const entries = new LRUCache<string, Entry<Value>>({ max: options.maxEntries ?? 1000, ttl: lifetime })
  const loading = new Map<string, Promise<Entry<Value>>>()
  const hits = metrics.cacheRequests.labels(options.name, 'hit')
  const misses = metrics.cacheRequests.labels(options.name, 'miss')
  const shared = options.tags ? undefined : options.shared
  const holds = ({ since, tags }: Entry<Value>) => clock.holds(since, tags)
  const refresh = (entry: Entry<Value>) => {
    entry.refreshAt = Number.POSITIVE_INFINITY
    entry.used = false
    // The next caller that misses meets the same failure, and can report it.
    entry.reload().catch(() => {})
  }

  async function get(tenantId: string, key: string, load: () => Promise<Value>): Promise<Value> {
    const id = `${tenantId}:${options.name}:v${options.version}:${key}`
    const cached = entries.get(id)
    if (cached && holds(cached)) {
      hits.inc()
      cached.used = true
      if (Date.now() > cached.refreshAt) refresh(cached)
      return cached.value
    }

    async function fromStore() {
      const sealed = shared && (await store?.get(id))
      // What cannot be opened, as after a key rotation, is a miss.
      try {
        return shared && sealed ? { value: await shared.open(sealed, tenantId, key) } : undefined
      } catch {
        return undefined
      }
    }

    async function fill(inBackground: boolean) {
      const since = clock.now
      const stored = shared && !inBackground ? await fromStore() : undefined
      if (!inBackground) (stored ? hits : misses).inc()
      const value = stored ? stored.value : await load()
      const tags = [`tenant:${tenantId}`, ...(options.tags?.(value) ?? [])]
      const refreshAt = Date.now() + lifetime * REFRESH_AFTER
      const entry: Entry<Value> = { value, tags, since, refreshAt, used: false, reload: () => fillOnce(true) }
      const sealed = store && shared && !stored ? await shared.seal(value, tenantId, key) : undefined
      if (!holds(entry)) return entry
      entries.set(id, entry)
      if (sealed) store?.set(id, sealed, lifetime)
      return entry
    }

    function fillOnce(inBackground: boolean) {
      const pending = loading.get(id) ?? fill(inBackground).finally(() => loading.delete(id))
      loading.set(id, pending)
      return pending
    }

    const arrivedAt = clock.now
    const joined = loading.has(id)
    const entry = await fillOnce(false)
    // A load that began before this call may have read what has changed since.
    if (entry.since < arrivedAt && !holds(entry)) return get(tenantId, key, load)
    if (joined) hits.inc()
    return entry.value
  }

  /** Frees what has been invalidated, and reloads the most recently used of it. */
  function sweep() {
    const stale = [...entries.entries()].filter(([, entry]) => !holds(entry))
    for (const [id] of stale) entries.delete(id)
    if (options.rewarm)
      for (const [, entry] of stale.filter(([, { used }]) => used).slice(0, REWARMED_ENTRIES)) refresh(entry)
  }

  function forget(tenantId: string) {
    for (const id of [...entries.keys()]) if (id.startsWith(`${tenantId}:`)) entries.delete(id)
  }

  return { get, sweep, forget }
}
