import { updateRecord } from '../../access/records/write-records.ts'
import type { Author } from '../../journal/entry.ts'
import type { Write } from '../../journal/write.ts'
import type { AgentServices } from '../agent-services.ts'
import { publishEvent } from '../events/publish-event.ts'
import { type EventBody, FINAL_STATUS, type FinalType } from '../events/run-event.ts'
import { traceHead } from '../events/trace.ts'
import { type RunText, runKind } from './run-kind.ts'

/** The reason with which a cancelled run's signal aborts. */
export class RunCancellation extends Error {}

/**
 * Commits the run's ending together with its answer, and only then publishes it: whoever sees the final
 * event finds the answer in the session. Of two replicas that try, the first wins.
 */
export async function finishRun<By extends Author>(
  services: AgentServices,
  author: By,
  { id, text, ending }: { id: string; text: RunText; ending: EventBody<FinalType> },
  storeAnswer?: (write: Write<By>) => Promise<unknown>,
) {
  const event = { ...ending, runId: id, seq: traceHead(text.trace) + 1, at: Date.now() }
  // Erasure may have taken the run, or its whole tenant, while it was writing to its log.
  if (!(await services.db.run.count({ where: { id } }))) return services.events.drop([id])

  await services.journal.write(author, async (write) => {
    const before = await write.db.run.findFirst({ where: { id, endedAt: null } })
    if (!before) return
    await storeAnswer?.(write)
    const run = await updateRecord(write, runKind, before, {
      status: FINAL_STATUS[ending.type],
      endedAt: write.now,
      text: { ...text, trace: [...text.trace, event], pendingApproval: null },
    })
    write.afterCommit(() => {
      const gap = text.trace.at(-1)
      if (gap?.type === 'StreamGap') publishEvent(services, write.seal, run, gap)
      publishEvent(services, write.seal, run, event)
    })
  })
}
