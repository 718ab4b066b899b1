import { z } from 'zod'
import { type Actor, type ActorWrite, requirePermission } from '../../access/actor.ts'
import { highestMarking } from '../../access/markings.ts'
import { requireRecord } from '../../access/records/find-records.ts'
import { insertRecord } from '../../access/records/write-records.ts'
import { requireOpenSession } from '../../conversations/session-life.ts'
import type { Tlp } from '../../generated/prisma/enums.ts'
import { requireTokenQuota } from '../../models/chat/charges.ts'
import { badInput, conflict } from '../../platform/errors.ts'
import { id, sealedText } from '../../platform/input.ts'
import type { AgentServices } from '../agent-services.ts'
import { EXTRACTIVE } from '../events/run-event.ts'
import { conductRun } from './conduct-run.ts'
import type { Answerer } from './live-run.ts'
import { runKind } from './run-kind.ts'
import { requireRunQuota } from './run-quota.ts'
import { storeQuestion } from './store-question.ts'

export const runInput = z.object({
  sessionId: id,
  idempotencyKey: sealedText(500).nullish(),
  modelApiKey: z
    .string()
    .regex(/^[!-~]{1,4096}$/, 'must be printable ASCII with no spaces')
    .nullish(),
})

type RunRequest = z.output<typeof runInput> & {
  question: string
  /** For a question that carries a marking of its own. */
  tlp?: Tlp | undefined
}

async function earlierRun({ db, actor, seal }: ActorWrite, request: RunRequest, idempotencyHash: string) {
  const where = { sessionId: request.sessionId, ownerId: actor.userId, idempotencyHash }
  const found = await db.run.findFirst({ where, select: { id: true } })
  if (!found) return undefined
  const run = await requireRecord(db, actor, runKind, found.id)
  if (runKind.open(seal, run).question !== request.question)
    throw conflict('idempotencyKey: it has been used in this session for another message.')
  return run
}

/** Stores a run and returns it. Its answer is produced in the background, whoever is listening. */
export async function startRun(
  services: AgentServices,
  actor: Actor,
  request: RunRequest,
  answerer: Answerer,
) {
  const { sessionId, question, idempotencyKey, modelApiKey } = request
  requirePermission(actor, 'WRITE_OWN')
  if (modelApiKey && !services.chat)
    throw badInput('modelApiKey', 'the operator has set no model server (OPENAI_BASE_URL) to use it with.')
  const idempotencyHash = idempotencyKey ? actor.seal.hash('idempotency', idempotencyKey) : null
  // A retry gets its run even if the quota has run out since.
  const overQuota =
    services.chat && (await requireTokenQuota(services, actor.tenantId).catch((error: unknown) => error))

  return services.journal.write(actor, async (write) => {
    const earlier = idempotencyHash && (await earlierRun(write, request, idempotencyHash))
    if (earlier) return earlier
    const session = await requireOpenSession(write.db, write.actor, sessionId)
    if (overQuota) throw overQuota
    await requireRunQuota(services, write)
    const tlp = highestMarking([session.tlp, request.tlp])
    // Behind another run, the question joins the session when its turn comes.
    const ahead = await write.db.run.findFirst({
      where: { sessionId, endedAt: null },
      orderBy: { turn: 'desc' },
      select: { turn: true },
    })
    const asked = ahead
      ? undefined
      : await storeQuestion(services, write, session, { content: question, tlp })
    const run = await insertRecord(write, runKind, {
      sessionId,
      investigationId: session.investigationId,
      ownerId: actor.userId,
      tlp,
      turn: ahead ? ahead.turn + 1 : 0,
      status: 'RUNNING',
      model: services.chat?.name ?? EXTRACTIVE,
      idempotencyHash,
      sourceGuards: [],
      cancelRequested: false,
      approved: null,
      heartbeatAt: write.now,
      endedAt: null,
      text: { question, answer: '', trace: [], sources: [], pendingApproval: null, triage: null },
    })
    const job = { run, answerer, asked, apiKey: modelApiKey ?? undefined }
    write.afterCommit(() => services.lifecycle.background('run', () => conductRun(services, actor, job)))
    return run
  })
}
