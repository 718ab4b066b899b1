import type { JournalEntry } from '../generated/prisma/client.ts'
import type { Db } from '../platform/database/database.ts'
import type { Seal } from '../platform/sealing/seal.ts'
import { type Link, readLink, writeStart } from './checkpoint.ts'
import { hashEntry } from './entry.ts'

export type ChainFault = 'ALTERED' | 'MISSING' | 'CUT'

export interface ChainReport {
  /** How many entries were found sound. */
  entries: number
  /** The last of them. */
  last: Link
  broken?: { seq: number; fault: ChainFault }
}

const PAGE = 2000
const GENESIS: Link = { seq: 0, hash: '' }

function follows(seal: Seal, previous: Link, entry: JournalEntry) {
  try {
    return hashEntry(seal, previous.hash, entry) === entry.hash
  } catch {
    // Its details were edited into something that no entry holds.
    return false
  }
}

/** Walks a tenant's chain from its start to its head, or to `until`. `checkpoint` must be on it. */
export async function verifyChain(
  db: Db,
  seal: Seal,
  tenantId: string,
  options: { checkpoint?: Link | undefined; until?: number } = {},
): Promise<ChainReport> {
  const { checkpoint = GENESIS, until } = options
  const readHead = () => db.journalHead.findUnique({ where: { tenantId } })
  const head = await readHead()
  const start = (head?.prunedCheckpoint && readLink(seal, head.prunedCheckpoint, writeStart)) || GENESIS
  let last = start
  const report = (fault?: ChainFault, seq = last.seq + 1): ChainReport => ({
    entries: last.seq - start.seq,
    last,
    ...(fault && { broken: { seq, fault } }),
  })
  if (!head) return report('MISSING')

  const end = until ?? head.seq
  while (last.seq < end) {
    const page = await db.journalEntry.findMany({
      where: { tenantId, seq: { gt: last.seq, lte: end } },
      orderBy: { seq: 'asc' },
      take: PAGE,
    })
    if (page[0]?.seq !== last.seq + 1 && (await readHead())?.prunedSeq !== head.prunedSeq) {
      // Retention has moved the start meanwhile.
      return verifyChain(db, seal, tenantId, options)
    }
    if (page.length === 0) return report('CUT')
    for (const entry of page) {
      if (entry.seq !== last.seq + 1) return report('MISSING')
      if (!follows(seal, last, entry)) return report('ALTERED')
      if (entry.seq === checkpoint.seq && entry.hash !== checkpoint.hash) return report('CUT')
      last = { seq: entry.seq, hash: entry.hash }
    }
  }
  if (until !== undefined) return report()
  if (checkpoint.seq > last.seq || head.hash !== last.hash) return report('CUT')

  // Entries outside the chain. The head is read in the same statement, since writes go on.
  const [stray] = await db.$queryRaw<{ seq: number }[]>`
    SELECT entry.seq FROM "JournalEntry" entry JOIN "JournalHead" head USING ("tenantId")
    WHERE "tenantId" = ${tenantId} AND (entry.seq > head.seq OR entry.seq <= ${start.seq})
    ORDER BY entry.seq LIMIT 1`
  return stray ? report('ALTERED', stray.seq) : report()
}
