import type { AccessWatch } from '../../access/watch-access.ts'
import { notFound, unavailable } from '../../platform/errors.ts'
import type { AgentServices } from '../agent-services.ts'
import { requireRunAccess } from '../runs/run-access.ts'
import { runKind } from '../runs/run-kind.ts'
import { isFinal, type RunEvent } from './run-event.ts'
import { joinTokens, replayTrace } from './trace.ts'
import { type ShownEvent, show, type View } from './visibility.ts'

/** A reader with this many events waiting gets its tokens joined. */
const FAR_BEHIND = 256

interface EventQuery {
  runId: string
  after: number
  view: View
}

/** Follows the event log, and turns to the run's stored trace for whatever the log no longer has. */
export async function* readRunEvents(
  services: AgentServices,
  access: AccessWatch,
  { runId, after, view }: EventQuery,
): AsyncGenerator<ShownEvent> {
  const { seal } = await access.actor()
  const authorize = async () => requireRunAccess(services, await access.actor(), runId)
  let position = after

  async function readStored() {
    const run = await services.db.run.findUnique({ where: { id: runId } })
    if (!run) throw notFound('Run', runId)
    const { trace, answer } = runKind.open(seal, run)
    return { ended: run.endedAt !== null, events: replayTrace(runId, trace, answer, position) }
  }

  /** Each batch is made once the one before has been delivered, so `position` is up to date. */
  async function* batches(): AsyncGenerator<RunEvent[]> {
    if (!(await authorize()).endedAt || (await services.events.head(runId))) {
      for await (const { events, missed } of services.events.read(runId, after, access.signal)) {
        const [first] = events
        if (!first && (await authorize()).endedAt) break
        if (!first) continue
        if (missed) yield (await readStored()).events
        if (position < first.seq - 1)
          yield [{ type: 'StreamGap', runId, seq: first.seq - 1, at: Date.now(), after: position }]
        const opened = events
          .filter(({ seq }) => seq > position)
          .map((each) => services.openEvent(seal, runId, each))
        yield opened.length < FAR_BEHIND ? opened : joinTokens(opened)
      }
    }
    if (access.signal.aborted) return
    const { ended, events } = await readStored()
    if (!ended) throw unavailable(`The stream was cut. Subscribe again with after: ${position}.`)
    yield events
  }

  for await (const batch of batches()) {
    // What a run has read grows only between model calls, so a batch of tokens needs no fresh look.
    if (batch.length > 1 || batch[0]?.type !== 'Token') await authorize()
    for (const event of batch) {
      position = event.seq
      const shown = show(event, view)
      if (shown) yield shown
      if (isFinal(event)) return
    }
  }
}
