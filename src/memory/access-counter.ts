import { IDS_PER_STATEMENT } from '../access/records/find-records.ts'
import type { RecallKind } from '../access/records/search-document.ts'
import type { JournalServices } from '../journal/journal.ts'
import type { Write } from '../journal/write.ts'
import { batches, groupBy } from '../platform/batches.ts'
import { hasCode } from '../platform/errors.ts'
import { createKeyedQueue } from '../platform/keyed-queue.ts'

/** Counts how often knowledge and memories are recalled, without making a recall wait for a write. */
export interface AccessCounter {
  count(tenantId: string, hits: readonly { kind: RecallKind; id: string }[]): void
  /** Stores what this process has counted so far for one tenant. */
  flush(tenantId: string): Promise<void>
}

const FLUSH_INTERVAL_MS = 5000

/** A recalled message counts for the note that was learned from it, which recall leaves out beside it. */
const COUNTED = new Set<RecallKind>(['KNOWLEDGE', 'MEMORY', 'MESSAGE'])

async function store({ db, now }: Write, counts: Map<string, number>) {
  for (const [increment, entries] of groupBy(counts, ([, times]) => times)) {
    const data = { accessCount: { increment }, lastAccessedAt: now }
    for (const batch of batches(entries, IDS_PER_STATEMENT)) {
      const ids = { in: batch.map(([id]) => id) }
      await db.knowledge.updateMany({ where: { id: ids }, data })
      await db.memory.updateMany({ where: { OR: [{ id: ids }, { messageId: ids }] }, data })
    }
  }
}

export function createAccessCounter({ journal, lifecycle }: JournalServices): AccessCounter {
  const pending = new Map<string, Map<string, number>>()
  const inTurn = createKeyedQueue()

  const flush = (tenantId: string) =>
    inTurn(tenantId, async () => {
      const counts = pending.get(tenantId)
      if (!counts) return
      pending.delete(tenantId)
      // The tenant's write lock keeps these updates from deadlocking with an edit of the same rows.
      await journal
        .write({ tenantId, userId: null, via: null }, (write) => store(write, counts))
        .catch((error: unknown) => {
          // The tenant has been deleted.
          if (!hasCode(error, 'NOT_FOUND')) throw error
        })
    })
  const flushAll = () => Promise.all([...pending.keys()].map(flush))

  lifecycle.every('access counts', FLUSH_INTERVAL_MS, flushAll)
  lifecycle.onClose(flushAll)
  return {
    flush,
    count(tenantId, hits) {
      for (const { kind, id } of hits) {
        if (!COUNTED.has(kind)) continue
        const counts = pending.get(tenantId) ?? new Map<string, number>()
        pending.set(tenantId, counts.set(id, (counts.get(id) ?? 0) + 1))
      }
    },
  }
}
