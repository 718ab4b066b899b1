import { purgeRecords, retractRecord } from '../access/records/write-records.ts'
import type { Author } from '../journal/entry.ts'
import type { Write } from '../journal/write.ts'
import { knowledgeKind } from './knowledge/knowledge-kind.ts'
import type { MemoryServices } from './memory-services.ts'

const ROWS_PER_WRITE = 500

async function retractExpiredKnowledge(write: Write) {
  const rows = await write.db.knowledge.findMany({
    where: { tenantId: write.actor.tenantId, deletedAt: null, expiresAt: { lte: write.now } },
    take: ROWS_PER_WRITE,
  })
  for (const row of rows) await retractRecord(write, knowledgeKind, row)
  return rows.length
}

/** A session's items go when the session itself is gone for good. */
async function purgeExpiredItems(write: Write) {
  const { tenantId } = write.actor
  const orphans = await write.db.$queryRaw<{ id: string }[]>`
    SELECT id FROM "StoreItem" item WHERE "tenantId" = ${tenantId} AND scope = 'SESSION' AND "deletedAt" IS NULL
    AND NOT EXISTS (SELECT FROM "Session" WHERE id = item."sessionId") LIMIT ${ROWS_PER_WRITE}`
  const rows = await write.db.storeItem.findMany({
    where: {
      tenantId,
      deletedAt: null,
      OR: [{ expiresAt: { lte: write.now } }, { id: { in: orphans.map(({ id }) => id) } }],
    },
    take: ROWS_PER_WRITE,
  })
  await purgeRecords(write, 'StoreItem', rows)
  return rows.length
}

/** The scheduled job that clears away what has expired in one tenant. Gives the counts. */
export async function expireMemory({ journal, lifecycle }: MemoryServices, author: Author) {
  async function exhaust(step: (write: Write) => Promise<number>) {
    for (let total = 0; ; lifecycle.signal.throwIfAborted()) {
      const removed = await journal.write(author, step)
      total += removed
      if (removed < ROWS_PER_WRITE) return total
    }
  }
  return { knowledge: await exhaust(retractExpiredKnowledge), storeItems: await exhaust(purgeExpiredItems) }
}
