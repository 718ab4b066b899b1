import type { Actor } from '../../access/actor.ts'
import { type Db, orSkip } from '../../platform/database/database.ts'
import { ownedWithSources } from '../provenance.ts'
import { openTurn, type StoredTurn } from '../turn.ts'

/** The most messages that one history, or one step of a summary, is made from. */
export const MOST_READ = 2000

interface Span {
  after?: number | undefined
  before?: number | undefined
  /** Counts from the end when it is negative. */
  take?: number
}

/** The visible messages between two positions, in order. */
export async function readTurns(db: Db, actor: Actor, sessionId: string, span: Span): Promise<StoredTurn[]> {
  if (span.before === 0) return []
  const rows = await db.message.findMany({
    where: {
      AND: ownedWithSources(actor),
      sessionId,
      position: { gt: span.after ?? -1, lt: orSkip(span.before) },
    },
    orderBy: { position: 'asc' },
    take: span.take ?? MOST_READ,
  })
  return rows.map((row) => openTurn(actor.seal, row))
}

const FIRST_PAGE = 32

/** Reads back from the end until `isEnough`, and then on to the call of any tool result at the edge. */
export async function readNewest(
  db: Db,
  actor: Actor,
  sessionId: string,
  span: Span,
  isEnough: (turns: StoredTurn[]) => boolean,
): Promise<StoredTurn[]> {
  let turns: StoredTurn[] = []
  while (turns.length < MOST_READ) {
    const size = Math.min(FIRST_PAGE + turns.length * 2, MOST_READ - turns.length)
    const before = turns[0]?.row.position ?? span.before
    const page = await readTurns(db, actor, sessionId, { ...span, before, take: -size })
    turns = [...page, ...turns]
    if (page.length < size || (isEnough(turns) && turns[0]?.role !== 'TOOL')) break
  }
  return turns
}
