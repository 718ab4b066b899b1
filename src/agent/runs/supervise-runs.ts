import type { JournalEntry, Run } from '../../generated/prisma/client.ts'
import { detailsOf } from '../../journal/entry.ts'
import { unavailable } from '../../platform/errors.ts'
import type { AgentServices } from '../agent-services.ts'
import type { EventBody, FinalType } from '../events/run-event.ts'
import { extendTrace, traceHead } from '../events/trace.ts'
import { finishRun, RunCancellation } from './finish-run.ts'
import { type RunText, runKind } from './run-kind.ts'

const HEARTBEAT_MS = 2000
const DEAD_AFTER_MS = 15_000
/** How long a run may go on once the server has been told to stop. */
const SHUTDOWN_GRACE_MS = 3000
/** A reader may hold events that a crash then lost. The ending is numbered well past any of them. */
const SEQ_LEAP = 1_000_000

/** Adds what reached the event log after the run was last saved. */
async function salvage(services: AgentServices, run: Run): Promise<RunText> {
  const seal = await services.keyring.sealFor(run.tenantId)
  const text = structuredClone(runKind.open(seal, run))
  const head = (await services.events.head(run.id))?.seq ?? 0
  if (head <= traceHead(text.trace)) return text
  for await (const { events, missed } of services.events.read(
    run.id,
    traceHead(text.trace),
    services.lifecycle.signal,
  )) {
    if (missed || !events.length) break
    for (const event of events.map((logged) => services.openEvent(seal, run.id, logged))) {
      extendTrace(text.trace, event)
      if (event.type === 'Token') text.answer += event.text
    }
    if (traceHead(text.trace) >= head) break
  }
  return text
}

async function endAbandonedRuns(services: AgentServices, quietSince: Date) {
  const where = {
    endedAt: null,
    heartbeatAt: { lte: quietSince },
    id: { notIn: [...services.localRuns.keys()] },
  }
  for (const run of await services.db.run.findMany({ where, take: 500 })) {
    const text = await salvage(services, run)
    const after = traceHead(text.trace)
    text.trace.push({ type: 'StreamGap', runId: run.id, seq: after + SEQ_LEAP, at: Date.now(), after })
    const message = 'The server that was answering stopped. Ask again.'
    const ending: EventBody<FinalType> = run.cancelRequested
      ? { type: 'RunCancelled' }
      : { type: 'RunFailed', code: 'UNAVAILABLE', message }
    await finishRun(
      services,
      { tenantId: run.tenantId, userId: null, via: null },
      { id: run.id, text, ending },
    )
  }
}

function mayStopRuns(entry: JournalEntry) {
  if (entry.resourceType !== 'Run' && entry.resourceType !== 'Session') return false
  const { fields, values } = detailsOf(entry)
  return (
    entry.action === 'DELETED' ||
    fields?.includes('cancelRequested') ||
    values?.some(({ to }) => to === 'ENDED')
  )
}

/** Stops this replica's runs that have been cancelled or deleted, or whose session has been ended, anywhere. */
async function stopUnwanted({ db, localRuns }: AgentServices) {
  const ids = [...localRuns.keys()]
  const where = {
    id: { in: ids },
    cancelRequested: false,
    endedAt: null,
    deletedAt: null,
    session: { deletedAt: null, status: { not: 'ENDED' as const } },
  }
  const wanted = new Set((await db.run.findMany({ where, select: { id: true } })).map(({ id }) => id))
  for (const id of ids) if (!wanted.has(id)) localRuns.get(id)?.abort(new RunCancellation())
}

export async function superviseRuns(services: AgentServices) {
  const { db, changes, lifecycle, localRuns } = services
  // Only one process opens the embedded database, so a run that it finds unended has no replica.
  if (!services.sharedDatabase) await endAbandonedRuns(services, new Date())

  lifecycle.every('supervise runs', HEARTBEAT_MS, async () => {
    const ids = [...localRuns.keys()]
    if (ids.length) {
      await db.run.updateMany({
        where: { id: { in: ids }, endedAt: null },
        data: { heartbeatAt: new Date() },
      })
      await stopUnwanted(services)
    }
    await endAbandonedRuns(services, new Date(Date.now() - DEAD_AFTER_MS))
  })

  lifecycle.onClose(
    changes.subscribe((_tenantId, entries) => {
      if (localRuns.size && entries.some(mayStopRuns))
        lifecycle.background('stop runs', () => stopUnwanted(services))
    }),
  )

  lifecycle.signal.addEventListener('abort', () => {
    const stopAll = () => {
      for (const stop of localRuns.values())
        stop.abort(unavailable('The server is shutting down. Ask again.'))
    }
    setTimeout(stopAll, SHUTDOWN_GRACE_MS).unref()
  })
}
