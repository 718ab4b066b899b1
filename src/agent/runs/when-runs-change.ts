import { EventEmitter, once } from 'node:events'
import type { JournalServices } from '../../journal/journal.ts'

/**
 * Calls `look` now and after each change to one of the tenant's runs, until it returns a value. The
 * journal carries these changes between replicas, with or without Redis.
 */
export async function whenRunsChange<Value>(
  { changes }: JournalServices,
  { tenantId, runId }: { tenantId: string; runId?: string },
  signal: AbortSignal,
  look: () => Promise<Value | undefined>,
): Promise<Value> {
  const feed = new EventEmitter()
  let changed = false
  const unsubscribe = changes.subscribe((changedTenantId, entries) => {
    if (changedTenantId !== tenantId) return
    if (!entries.some((entry) => entry.resourceType === 'Run' && (!runId || entry.resourceId === runId)))
      return
    changed = true
    feed.emit('change')
  })
  try {
    for (;;) {
      signal.throwIfAborted()
      changed = false
      const value = await look()
      if (value !== undefined) return value
      if (!changed) await once(feed, 'change', { signal }).catch(() => {})
    }
  } finally {
    unsubscribe()
  }
}
