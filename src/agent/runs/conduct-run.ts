import { setMaxListeners } from 'node:events'
import { setTimeout as delay } from 'node:timers/promises'
import { type Actor, type ActorWrite, requirePermission } from '../../access/actor.ts'
import { watchAccess } from '../../access/watch-access.ts'
import { requireOpenSession } from '../../conversations/session-life.ts'
import { storeMessages } from '../../conversations/store-messages.ts'
import type { Run } from '../../generated/prisma/client.ts'
import { CasemindError, forbidden, hasCode, limitExceeded } from '../../platform/errors.ts'
import type { AgentServices } from '../agent-services.ts'
import type { EventBody, FinalType } from '../events/run-event.ts'
import { usageOf } from '../events/trace.ts'
import { citationsIn } from './citations-in.ts'
import { describeFailure } from './describe-failure.ts'
import { finishRun, RunCancellation } from './finish-run.ts'
import type { Answerer } from './live-run.ts'
import { requireRunAccess } from './run-access.ts'
import { startRunClock } from './run-clock.ts'
import { RunRecorder } from './run-recorder.ts'
import { RunSources } from './run-sources.ts'
import { type Asked, storeQuestion } from './store-question.ts'
import { whenRunsChange } from './when-runs-change.ts'

interface Job {
  run: Run
  answerer: Answerer
  /** Undefined for a run that waits behind another. */
  asked: Asked | undefined
  apiKey: string | undefined
}

/** Seconds for which an ending is offered to a database that is down. Then the run counts as abandoned. */
const FINISH_ATTEMPTS = 30

/** Waits for the session's earlier runs, wherever they are, then adds the question to it. */
async function takeTurn(
  services: AgentServices,
  actor: () => Promise<Actor>,
  recorder: RunRecorder,
  signal: AbortSignal,
) {
  const { tenantId, sessionId, turn } = recorder.row
  const where = { sessionId, endedAt: null, turn: { lt: turn } }
  await whenRunsChange(services, { tenantId }, signal, async () =>
    (await services.db.run.count({ where })) ? undefined : true,
  )
  return services.journal.write({ ...(await actor()), origin: 'PERSON' as const }, async (write) => {
    const session = await requireOpenSession(write.db, write.actor, sessionId)
    return storeQuestion(services, write, session, { content: recorder.text.question, tlp: recorder.row.tlp })
  })
}

async function produceAnswer(
  services: AgentServices,
  assistant: Actor,
  job: Job,
  recorder: RunRecorder,
  stop: AbortController,
) {
  const { signal } = stop
  const { runTimeout } = services.config
  const access = await watchAccess(services, assistant, async (now) => {
    requirePermission(now, 'WRITE_OWN')
    recorder.observe(await requireRunAccess(services, now, job.run.id))
  })
  access.signal.addEventListener('abort', () => {
    const lost = hasCode(access.signal.reason, 'UNAUTHENTICATED', 'FORBIDDEN', 'NOT_FOUND')
    stop.abort(lost ? forbidden('The run was stopped because your access changed.') : access.signal.reason)
  })
  const actor = () => access.actor().finally(() => signal.throwIfAborted())
  const clock = startRunClock(runTimeout, () =>
    stop.abort(limitExceeded(`The run reached its time limit of ${runTimeout / 1000} s.`)),
  )
  try {
    const asked = job.asked ?? (await clock.paused(() => takeTurn(services, actor, recorder, signal)))
    const { emit } = recorder
    emit({ type: 'RunStarted', model: job.run.model, extractive: !services.chat })
    const sources = new RunSources(services, recorder)
    const { investigationId } = job.run
    const outcome = await job.answerer({
      ...asked,
      services,
      recorder,
      emit,
      sources,
      clock,
      signal,
      actor,
      investigationId,
      apiKey: job.apiKey,
    })
    signal.throwIfAborted()
    return { ...outcome, sources: sources.refs }
  } catch (error) {
    throw signal.aborted ? signal.reason : error
  } finally {
    clock.stop()
    access.close()
  }
}

/** Takes a stored run to its final event, whatever happens on the way. */
export async function conductRun(services: AgentServices, asker: Actor, job: Job) {
  const { id, model, sessionId } = job.run
  const assistant: Actor = { ...asker, origin: 'ASSISTANT', via: 'assistant' }
  const stop = new AbortController()
  // Each tool call listens to it until the run ends.
  setMaxListeners(0, stop.signal)
  services.localRuns.set(id, stop)
  const recorder = new RunRecorder(services, asker.seal, job.run)
  const { text } = recorder

  let ending: EventBody<FinalType>
  let storeAnswer: ((write: ActorWrite) => Promise<unknown>) | undefined
  try {
    const { truncated, sources } = await services.tracer.span('run', { runId: id, model }, () =>
      produceAnswer(services, assistant, job, recorder, stop),
    )
    const toolsCalled = text.trace.filter(({ type }) => type === 'ToolStarted').length
    ending = {
      type: 'RunCompleted',
      toolsCalled,
      citations: citationsIn(text),
      usage: usageOf(text.trace),
      truncated,
    }
    storeAnswer = async (write) =>
      storeMessages(services, write, await write.db.session.findUniqueOrThrow({ where: { id: sessionId } }), [
        { role: 'ASSISTANT', content: text.answer, sources, tlp: job.run.tlp },
      ])
  } catch (error) {
    const cancelled = error instanceof RunCancellation
    if (!cancelled && !(error instanceof CasemindError))
      services.log.error({ err: error, runId: id }, 'A run failed')
    ending = cancelled ? { type: 'RunCancelled' } : { type: 'RunFailed', ...describeFailure(error) }
  }
  recorder.close()

  try {
    for (let attempt = 1; ; attempt++) {
      try {
        return await finishRun(services, assistant, { id, text, ending }, storeAnswer)
      } catch (error) {
        if (attempt === FINISH_ATTEMPTS) throw error
        await delay(1000, undefined, { signal: services.lifecycle.signal })
      }
    }
  } finally {
    services.localRuns.delete(id)
  }
}
