import { newId } from '../../platform/ids.ts'
import type { Platform } from '../../platform/platform.ts'
import type { RunEvent } from '../events/run-event.ts'
import { tokenQuota } from '../runs/quotas.ts'
import type { RunListener, RunSummary } from './run-listener.ts'

/** Keeps what each model call used, for the `usage` query and the tenant's quota. */
export function costListener({ db, config, limiter, lifecycle }: Platform): RunListener {
  function record(call: RunEvent<'ModelCallEnded' | 'ModelCallFailed'>, run: RunSummary) {
    const { model, inputTokens, outputTokens, cost, at } = call
    const { tenantId, investigationId, ownerId: userId } = run
    const tokens = inputTokens + outputTokens
    if (!tokens) return
    const data = { id: newId(), tenantId, userId, investigationId, model, inputTokens, outputTokens, cost }
    lifecycle.background('record model usage', () =>
      Promise.all([
        db.modelUsage.createMany({ data: { ...data, createdAt: new Date(at) } }),
        limiter.charge(tokenQuota(config), tenantId, tokens),
      ]),
    )
  }
  return { onModelCallEnded: record, onModelCallFailed: record }
}
