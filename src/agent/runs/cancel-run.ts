import type { Actor } from '../../access/actor.ts'
import { requireRecord } from '../../access/records/find-records.ts'
import { updateRecord } from '../../access/records/write-records.ts'
import type { AgentServices } from '../agent-services.ts'
import { runKind } from './run-kind.ts'
import { whenRunsChange } from './when-runs-change.ts'

/** A live replica stops its run in far less. After this the request stands, and the run is returned as it is. */
const WAIT_MS = 5000

/** Asks the replica that conducts the run to stop it, and waits for that. An ended run stays as it ended. */
export async function cancelRun(services: AgentServices, actor: Actor, id: string) {
  const run = await services.journal.write(actor, async (write) => {
    const found = await requireRecord(write.db, actor, runKind, id)
    return found.endedAt || found.cancelRequested
      ? found
      : updateRecord(write, runKind, found, { cancelRequested: true })
  })
  const ended = async () => {
    const now = await requireRecord(services.db, actor, runKind, id)
    return now.endedAt ? now : undefined
  }
  return whenRunsChange(
    services,
    { tenantId: actor.tenantId, runId: id },
    AbortSignal.timeout(WAIT_MS),
    ended,
  ).catch(() => run)
}
