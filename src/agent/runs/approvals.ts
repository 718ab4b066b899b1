import type { Actor } from '../../access/actor.ts'
import { requireRecord } from '../../access/records/find-records.ts'
import { updateRecord } from '../../access/records/write-records.ts'
import { conflict, forbidden } from '../../platform/errors.ts'
import type { AgentServices } from '../agent-services.ts'
import type { LiveRun } from './live-run.ts'
import { type PendingApproval, runKind } from './run-kind.ts'
import { whenRunsChange } from './when-runs-change.ts'

/** Only the asker decides, since the tool will act as them. */
export const decideToolCall = (
  services: AgentServices,
  actor: Actor,
  { runId, callId, approved }: { runId: string; callId: string; approved: boolean },
) =>
  services.journal.write(actor, async (write) => {
    const run = await requireRecord(write.db, actor, runKind, runId)
    if (
      run.status !== 'AWAITING_APPROVAL' ||
      runKind.open(write.seal, run).pendingApproval?.callId !== callId
    )
      throw conflict(
        'That call is not waiting for approval. It has been decided, has timed out, or is not this run’s.',
      )
    return updateRecord(write, runKind, run, { status: 'RUNNING', approved }, [
      approved ? 'approval' : 'denial',
    ])
  })

/** Returns once the call is approved, on any replica. Throws FORBIDDEN on a denial or a timeout. */
export async function requireApproval(run: LiveRun, call: Omit<PendingApproval, 'expiresAt'>) {
  const { services, recorder } = run
  const { id, tenantId } = recorder.row
  const { approvalTimeout } = services.config
  const actor = await run.actor()
  const pending = { ...call, expiresAt: Date.now() + approvalTimeout }

  recorder.text.pendingApproval = pending
  await services.journal.write(actor, async (write) => {
    const row = await write.db.run.findFirstOrThrow({ where: { id, endedAt: null } })
    await updateRecord(write, runKind, row, {
      status: 'AWAITING_APPROVAL',
      approved: null,
      text: recorder.text,
    })
  })
  run.emit({ type: 'ApprovalRequested', ...pending })

  const expiry = new AbortController()
  const timer = setTimeout(() => expiry.abort(), approvalTimeout)
  const decision = async () => (await services.db.run.findUnique({ where: { id } }))?.approved ?? undefined
  // Under the write lock, so that a decision which comes at the last moment is either honoured or refused.
  const giveUp = () =>
    services.journal.write(actor, async (write) => {
      run.signal.throwIfAborted()
      const row = await write.db.run.findFirstOrThrow({ where: { id, endedAt: null } })
      if (row.approved === null) await updateRecord(write, runKind, row, { status: 'RUNNING' })
      return row.approved
    })
  const signal = AbortSignal.any([run.signal, expiry.signal])
  const approved = await run.clock
    .paused(() => whenRunsChange(services, { tenantId, runId: id }, signal, decision).catch(giveUp))
    .finally(() => clearTimeout(timer))

  recorder.text.pendingApproval = null
  run.emit({ type: 'ApprovalDecided', tool: call.tool, callId: call.callId, approved: approved === true })
  if (approved === null) throw forbidden('Nobody approved this call in time, so it was not made.')
  if (!approved) throw forbidden('The analyst denied this call, so it was not made. Do not try it again.')
}
