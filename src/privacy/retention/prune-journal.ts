import { activeHolds } from '../../access/records/active-holds.ts'
import type { RetentionPolicy } from '../../generated/prisma/client.ts'
import { writeStart } from '../../journal/checkpoint.ts'
import type { Author } from '../../journal/entry.ts'
import type { JournalServices } from '../../journal/journal.ts'
import { verifyChain } from '../../journal/verify-chain.ts'
import type { Db } from '../../platform/database/database.ts'
import { conflict } from '../../platform/errors.ts'
import { daysBefore } from './expiry-filter.ts'

const BATCH = 5000

/** The run of old entries at the start of a chain. Any legal hold keeps them all. */
export async function surveyJournal(db: Db, { tenantId, maxAgeDays }: RetentionPolicy, now: Date) {
  const { seq, prunedSeq } = await db.journalHead.findUniqueOrThrow({ where: { tenantId } })
  const firstKept = await db.journalEntry.findFirst({
    where: { tenantId, at: { gte: daysBefore(now, maxAgeDays) } },
    orderBy: { seq: 'asc' },
  })
  const expired = (firstKept ? firstKept.seq - 1 : seq) - prunedSeq
  const held = expired > 0 && (await activeHolds(db, tenantId)).length ? expired : 0
  return { total: seq - prunedSeq, due: expired - held, held, prunedSeq }
}

/** Removes old entries and signs the chain's new start. It checks them first, so as not to bury damage. */
export async function pruneJournal(
  { journal, lifecycle }: JournalServices,
  author: Author,
  policy: RetentionPolicy,
) {
  const { tenantId } = policy
  for (let total = 0; ; lifecycle.signal.throwIfAborted()) {
    const pruned = await journal.write(author, async (write) => {
      const { due, prunedSeq } = await surveyJournal(write.db, policy, write.now)
      if (due <= 0) return 0
      const until = prunedSeq + Math.min(due, BATCH)
      const { last, broken } = await verifyChain(write.db, write.seal, tenantId, { until })
      if (broken) throw conflict(`The journal is broken at entry ${broken.seq}, so it is not pruned.`)
      const data = { prunedSeq: last.seq, prunedCheckpoint: writeStart(write.seal, last) }
      await write.db.journalHead.update({ where: { tenantId }, data })
      write.deleted('JournalEntry', { id: tenantId })
      return (await write.db.journalEntry.deleteMany({ where: { tenantId, seq: { lte: last.seq } } })).count
    })
    if (pruned === 0) return total
    total += pruned
  }
}
