import { type Actor, requirePermission } from '../../access/actor.ts'
import { currentActor } from '../../access/authenticate.ts'
import { findRecord, requireRecord } from '../../access/records/find-records.ts'
import { updateRecord } from '../../access/records/write-records.ts'
import type { Session, Summary } from '../../generated/prisma/client.ts'
import { chargedTo } from '../../models/chat/charges.ts'
import type { ConversationServices } from '../conversation-services.ts'
import { summaryShare } from '../history/fit-with-summary.ts'
import { groupTurns } from '../history/group-turns.ts'
import { MOST_READ, readTurns } from '../history/read-turns.ts'
import { messageKind } from '../message-kind.ts'
import { sessionKind } from '../session-kind.ts'
import { summaryKind } from '../summary-kind.ts'
import { createMeter, type StoredTurn } from '../turn.ts'
import { extractiveSummary } from './extractive-summary.ts'
import { modelSummary } from './model-summary.ts'
import { extendSummary, stillAsRead, summaryOf } from './stored-summary.ts'

interface Roll {
  session: Session
  material: { earlier: string | undefined; turns: StoredTurn[] }
}

/** Replaces the extractive text by the model's, unless the summary has moved on by the time it comes. */
async function reword(services: ConversationServices, asker: Actor, summary: Summary, roll: Roll) {
  const { chat, journal, lifecycle } = services
  if (!chat) return
  const messages = roll.material.turns.map(({ row }) => row)
  const actor = await currentActor(services, asker)
  if (!(await findRecord(services.db, actor, summaryKind, summary.id))) return
  const ids = messages.map(({ id }) => id)
  journal.note(actor, {
    operation: 'READ',
    success: true,
    resourceType: 'Summary',
    resourceId: summary.id,
    ids,
  })

  const maxTokens = summaryShare(roll.session.tokenLimit)
  const content = await modelSummary(
    chargedTo(services, chat, actor, summary.investigationId),
    roll.material,
    {
      maxTokens,
      model: chat.name,
      signal: lifecycle.signal,
    },
  )
  if (!content) return
  await journal.write(actor, async (write) => {
    if (!(await stillAsRead(write, summaryKind, [summary]))) return
    if (!(await stillAsRead(write, messageKind, messages))) return
    const current = await requireRecord(write.db, actor, summaryKind, summary.id)
    await updateRecord(write, summaryKind, current, { extractive: false, text: { content } })
  })
}

/** Folds the messages that `pick` chooses into the summary: by extraction now, and by the model afterwards. */
async function roll(
  services: ConversationServices,
  actor: Actor,
  session: Session,
  pick: (unsummarised: StoredTurn[]) => StoredTurn[],
): Promise<Summary | undefined> {
  const { db, journal, lifecycle, chat } = services
  while (!lifecycle.signal.aborted) {
    const earlier = await summaryOf(db, actor, session.id)
    const unsummarised = await readTurns(db, actor, session.id, { after: earlier?.throughPosition })
    const turns = pick(unsummarised)
    if (!turns.length) return earlier

    const material = { earlier: earlier && summaryKind.open(actor.seal, earlier).content, turns }
    const content = extractiveSummary(material, summaryShare(session.tokenLimit), chat?.name)
    const messages = turns.map(({ row }) => row)
    const summary = await journal.write(actor, (write) =>
      extendSummary(services, write, { session, earlier, messages, content }),
    )
    if (summary && unsummarised.length < MOST_READ) {
      lifecycle.background('reword a summary', () => reword(services, actor, summary, { session, material }))
      return summary
    }
  }
  return undefined
}

/** Once the messages outgrow their share, all but half of that share go, so that not every append needs a summary. */
function overflowOf(turns: StoredTurn[], tokenLimit: number, model: string | undefined) {
  const meter = createMeter(model)
  const share = tokenLimit - summaryShare(tokenLimit)
  if (turns.length < MOST_READ && meter.of(turns) <= share) return []
  const older = groupTurns(turns)
  let kept = meter.of(older.pop() ?? [])
  while (older.length > 1 && kept + meter.of(older.at(-1) ?? []) <= share / 2)
    kept += meter.of(older.pop() ?? [])
  return older.flat()
}

/** Brings a SUMMARY session's summary up to date in the background. Reading history does not depend on it. */
export function keepSummarised(services: ConversationServices, actor: Actor, session: Session) {
  if (session.strategy !== 'SUMMARY') return
  services.lifecycle.background('roll a summary', () =>
    roll(services, actor, session, (turns) => overflowOf(turns, session.tokenLimit, services.chat?.name)),
  )
}

/** Makes the summary cover every message so far, whatever the strategy. Null for a session with none. */
export async function summariseSession(services: ConversationServices, actor: Actor, sessionId: string) {
  requirePermission(actor, 'WRITE_OWN')
  const session = await requireRecord(services.db, actor, sessionKind, sessionId)
  return (await roll(services, actor, session, (turns) => turns)) ?? null
}
