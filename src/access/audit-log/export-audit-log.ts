import { writeCheckpoint } from '../../journal/checkpoint.ts'
import type { JournalServices } from '../../journal/journal.ts'
import type { Actor } from '../actor.ts'
import { type AuditFilter, auditWhere } from './audit-filter.ts'

export const ENTRIES_PER_EXPORT = 10_000

/** One part of the log as JSON Lines, oldest first, with every column that the hash covers. */
export async function exportAuditLog(
  { db, journal }: JournalServices,
  actor: Actor,
  filter: AuditFilter,
  after: number | null | undefined,
) {
  const where = auditWhere(actor, filter)
  await journal.flush(actor.tenantId)
  const head = await db.journalHead.findUniqueOrThrow({ where: { tenantId: actor.tenantId } })
  const entries = await db.journalEntry.findMany({
    where: { ...where, seq: { gt: after ?? 0, lte: head.seq } },
    orderBy: { seq: 'asc' },
    take: ENTRIES_PER_EXPORT,
  })
  return {
    content: entries.map((entry) => `${JSON.stringify(entry)}\n`).join(''),
    entries: entries.length,
    next: entries[ENTRIES_PER_EXPORT - 1]?.seq ?? null,
    checkpoint: writeCheckpoint(actor.seal, head),
  }
}
