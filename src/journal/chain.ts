import type { JournalEntry, JournalHead } from '../generated/prisma/client.ts'
import { batches } from '../platform/batches.ts'
import type { Db } from '../platform/database/database.ts'
import { notFound } from '../platform/errors.ts'
import type { Seal } from '../platform/sealing/seal.ts'
import { type DraftEntry, hashEntry } from './entry.ts'

const ENTRIES_PER_STATEMENT = 500

/** Held until the transaction ends, so a tenant's writes commit in the order of their entries. */
export async function lockHead(db: Db, tenantId: string): Promise<JournalHead> {
  const [head] = await db.$queryRaw<
    JournalHead[]
  >`SELECT * FROM "JournalHead" WHERE "tenantId" = ${tenantId} FOR UPDATE`
  if (!head) throw notFound('Tenant', tenantId)
  return head
}

export async function appendEntries(db: Db, seal: Seal, head: JournalHead, drafts: DraftEntry[]) {
  const entries: JournalEntry[] = []
  let { seq, hash, changeSeq } = head
  for (const batch of batches(drafts, ENTRIES_PER_STATEMENT)) {
    const chained = batch.map((draft) => {
      seq += 1
      if (draft.action) changeSeq = seq
      hash = hashEntry(seal, hash, { ...draft, seq })
      return { ...draft, seq, hash }
    })
    await db.$executeRaw`
      WITH added AS (
        INSERT INTO "JournalEntry"
        SELECT * FROM json_populate_recordset(NULL::"JournalEntry", ${JSON.stringify(chained)}::json)
      )
      UPDATE "JournalHead" SET seq = ${seq}, hash = ${hash}, "changeSeq" = ${changeSeq}
      WHERE "tenantId" = ${head.tenantId}`
    entries.push(...chained)
  }
  return entries
}
