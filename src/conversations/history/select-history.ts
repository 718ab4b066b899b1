import type { Actor } from '../../access/actor.ts'
import type { RecordRef } from '../../access/records/derivations.ts'
import type { Session, Summary } from '../../generated/prisma/client.ts'
import type { HistoryStrategy } from '../../generated/prisma/enums.ts'
import type { ConversationServices } from '../conversation-services.ts'
import { summaryOf } from '../summaries/stored-summary.ts'
import { summaryKind } from '../summary-kind.ts'
import type { StoredTurn, Turn } from '../turn.ts'
import { entityNotes } from './entity-notes.ts'
import { fitTurns } from './fit-turns.ts'
import { fitWithSummary, summaryShare } from './fit-with-summary.ts'
import { groupTurns, lastGroups } from './group-turns.ts'
import type { Admit, HistoryRequest } from './history-request.ts'
import { noteTurn } from './note-turn.ts'
import { readNewest, readTurns } from './read-turns.ts'

interface History {
  /** Stands for older messages, and goes before the others. */
  note?: { turn: Turn; sources: RecordRef[] } | undefined
  /** The stored summary that the note starts from. */
  summary?: Summary | undefined
  turns: StoredTurn[]
}

interface Reading extends HistoryRequest {
  services: ConversationServices
  actor: Actor
  session: Session
  admit: Admit
  newest(isEnough: (turns: StoredTurn[]) => boolean): Promise<StoredTurn[]>
}

/** How far back ENTITY looks for mentions. */
const MENTIONS_READ = 500
/** A summary of everything still leaves the last exchange in view. */
const LAST_EXCHANGE = 2

const refOf = ({ row }: StoredTurn): RecordRef => ({ type: 'Message', id: row.id })

/** The newest turn is cut rather than dropped, and so is `first` while there is room for both. */
function newestWithin(turns: StoredTurn[], maxTokens: number, { meter }: Reading, first?: StoredTurn) {
  const fit = (required: unknown[]) => fitTurns(turns, (turn) => required.includes(turn), maxTokens, meter)
  return (fit([first, turns.at(-1)]) ?? fit([turns.at(-1)]))?.kept ?? []
}

async function buffer(reading: Reading, maxTokens: number): Promise<History> {
  const turns = await reading.newest((read) => reading.meter.of(read) > maxTokens)
  return { turns: newestWithin(turns, maxTokens, reading) }
}

async function window(reading: Reading): Promise<History> {
  const { services, actor, session, before, maxTokens } = reading
  const read = await reading.newest((turns) => turns.length >= session.windowSize)
  const recent = lastGroups(groupTurns(read), session.windowSize).flat()
  const span = { before: recent[0]?.row.position ?? before, take: 1 }
  const opening = await readTurns(services.db, actor, session.id, span)
  const calls = opening[0]?.toolCalls.length ?? 0
  const withResults = calls
    ? await readTurns(services.db, actor, session.id, { ...span, take: 1 + calls })
    : opening
  const first = (groupTurns(withResults)[0] ?? []).filter(({ row }) => reading.admit(row))
  const turns = [...first, ...recent]
  return { turns: newestWithin(turns, maxTokens, reading, turns[0]) }
}

/** What the stored summary has not caught up with is folded in by extraction, so reading waits for no model. */
async function summary(reading: Reading): Promise<History> {
  const { services, actor, session, meter } = reading
  const maxTokens = Math.min(session.tokenLimit, reading.maxTokens)
  const found = await summaryOf(services.db, actor, session.id)
  const stored = found && reading.admit(found) ? found : undefined
  const through = stored?.throughPosition ?? -1
  const read = await reading.newest((turns) => (turns[0]?.row.position ?? 0) <= through)
  const fresh = read.filter(({ row }) => row.position > through)
  const turns = lastGroups(groupTurns(read), Math.max(fresh.length, LAST_EXCHANGE)).flat()
  const earlier = stored && summaryKind.open(actor.seal, stored).content

  const fitted = await fitWithSummary(turns, (turn) => turn === turns.at(-1), {
    maxTokens,
    meter,
    earlier,
    summarise: true,
  })
  if (!fitted) return { turns: [] }
  const sources = [
    ...(stored ? [{ type: 'Summary' as const, id: stored.id }] : []),
    ...fitted.dropped.map(refOf),
  ]
  return { note: fitted.note && { turn: fitted.note, sources }, summary: stored, turns: fitted.kept }
}

async function entity(reading: Reading): Promise<History> {
  const { services, actor, session, meter, maxTokens, admit, question = '' } = reading
  const read = await reading.newest((turns) => turns.length >= session.windowSize + MENTIONS_READ)
  const recent = lastGroups(groupTurns(read), session.windowSize).flat()
  const earlier = read.slice(0, read.length - recent.length)
  const inUse = [...recent.map(({ content }) => content), question]
  const notes = await entityNotes(services, actor, session, { earlier, inUse, admit })
  const turn = noteTurn('entities', notes.map(({ text }) => text).join('\n'), summaryShare(maxTokens), meter)
  return {
    note: turn && { turn, sources: notes.map(({ source }) => source) },
    turns: newestWithin(recent, maxTokens - meter.of(turn ? [turn] : []), reading),
  }
}

const STRATEGIES: Record<HistoryStrategy, (reading: Reading) => Promise<History>> = {
  BUFFER: (reading) => buffer(reading, reading.maxTokens),
  WINDOW: window,
  TOKEN_BUFFER: (reading) => buffer(reading, Math.min(reading.session.tokenLimit, reading.maxTokens)),
  SUMMARY: summary,
  ENTITY: entity,
}

/** A session's history under its strategy, from the messages that the actor may see. */
export function selectHistory(
  services: ConversationServices,
  actor: Actor,
  session: Session,
  request: HistoryRequest,
): Promise<History> {
  const { before, admit = () => true } = request
  const newest: Reading['newest'] = async (isEnough) => {
    const turns = await readNewest(services.db, actor, session.id, { before }, isEnough)
    // Newest first, as `admit` keeps to the first case in which it meets something RED.
    return turns
      .reverse()
      .filter(({ row }) => admit(row))
      .reverse()
  }
  return STRATEGIES[session.strategy]({ ...request, services, actor, session, admit, newest })
}

export const sourcesOf = ({ note, turns }: History): RecordRef[] => [
  ...(note?.sources ?? []),
  ...turns.map(refOf),
]
