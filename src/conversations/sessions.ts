import { z } from 'zod'
import { type Actor, type ActorWrite, requirePermission } from '../access/actor.ts'
import { markingFor, ownedBy, requireCase } from '../access/policy.ts'
import { requireRecord } from '../access/records/find-records.ts'
import { insertRecord, updateRecord } from '../access/records/write-records.ts'
import type { Session } from '../generated/prisma/client.ts'
import { HistoryStrategy, Tlp } from '../generated/prisma/enums.ts'
import { id, parseInput, sealedText } from '../platform/input.ts'
import type { ConversationServices } from './conversation-services.ts'
import { sessionKind } from './session-kind.ts'
import { activeAt, makeRoom, requireOpenSession, touchSession } from './session-life.ts'
import { keepSummarised } from './summaries/roll-summary.ts'
import { tokenBudget, wholeNumber } from './token-input.ts'

export const HISTORY_DEFAULTS = { strategy: 'TOKEN_BUFFER', windowSize: 10, tokenLimit: 4000 } as const

const settings = {
  title: sealedText(500).nullish(),
  strategy: z.enum(HistoryStrategy).nullish(),
  windowSize: wholeNumber(1, 1000).nullish(),
  tokenLimit: tokenBudget.nullish(),
}

const device = sealedText(500).nullish()

const startSessionInput = z.object({
  ...settings,
  investigationId: id.nullish(),
  device,
  tlp: z.enum(Tlp).nullish(),
})

export async function startSession(
  { journal, config }: ConversationServices,
  actor: Actor,
  input: z.input<typeof startSessionInput>,
) {
  requirePermission(actor, 'WRITE_OWN')
  const { investigationId, title, device, tlp, ...history } = parseInput(startSessionInput, input)
  return journal.write(actor, async (write) => {
    if (investigationId) await requireCase(write.db, actor, investigationId)
    await makeRoom(config, write)
    return insertRecord(write, sessionKind, {
      investigationId: investigationId ?? null,
      ownerId: actor.userId,
      tlp: markingFor(actor, tlp),
      status: 'OPEN',
      strategy: history.strategy ?? HISTORY_DEFAULTS.strategy,
      windowSize: history.windowSize ?? HISTORY_DEFAULTS.windowSize,
      tokenLimit: history.tokenLimit ?? HISTORY_DEFAULTS.tokenLimit,
      nextPosition: 0,
      ...activeAt(config, write.now),
      endedAt: null,
      text: { title: title ?? null, device: device ?? null },
    })
  })
}

const resumeSessionInput = z.object({ id, device })

export async function resumeSession(
  { journal, config }: ConversationServices,
  actor: Actor,
  input: z.input<typeof resumeSessionInput>,
) {
  requirePermission(actor, 'WRITE_OWN')
  const { id: sessionId, device } = parseInput(resumeSessionInput, input)
  return journal.write(actor, async (write) => {
    const session = await touchSession(config, write, await requireOpenSession(write.db, actor, sessionId))
    return device ? updateRecord(write, sessionKind, session, { text: { device } }) : session
  })
}

const updateSessionInput = z.object({ ...settings, id })

export async function updateSession(
  services: ConversationServices,
  actor: Actor,
  input: z.input<typeof updateSessionInput>,
) {
  requirePermission(actor, 'WRITE_OWN')
  const { id: sessionId, title, strategy, windowSize, tokenLimit } = parseInput(updateSessionInput, input)
  const session = await services.journal.write(actor, async (write) =>
    updateRecord(write, sessionKind, await requireRecord(write.db, actor, sessionKind, sessionId), {
      strategy: strategy ?? undefined,
      windowSize: windowSize ?? undefined,
      tokenLimit: tokenLimit ?? undefined,
      text: { title },
    }),
  )
  keepSummarised(services, actor, session)
  return session
}

const end = (write: ActorWrite, session: Session) =>
  updateRecord(write, sessionKind, session, { status: 'ENDED', endedAt: write.now })

export async function endSession({ journal }: ConversationServices, actor: Actor, sessionId: string) {
  requirePermission(actor, 'WRITE_OWN')
  return journal.write(actor, async (write) => {
    const session = await requireRecord(write.db, actor, sessionKind, sessionId)
    return session.status === 'ENDED' ? session : end(write, session)
  })
}

/** Ends the lapsed sessions too, which any device could otherwise resume, and those now out of sight. */
export async function endAllSessions({ journal }: ConversationServices, actor: Actor): Promise<number> {
  requirePermission(actor, 'WRITE_OWN')
  return journal.write(actor, async (write) => {
    const open = { ownerId: actor.userId, deletedAt: null, status: { not: 'ENDED' as const } }
    const seen = await write.db.session.count({ where: { AND: [ownedBy(actor), open] } })
    for (const session of await write.db.session.findMany({ where: open })) await end(write, session)
    return seen
  })
}
