import { charge } from '../../models/chat/charges.ts'
import type { Platform } from '../../platform/platform.ts'
import type { RunEvent } from '../events/run-event.ts'
import type { RunListener, RunSummary } from './run-listener.ts'

export function costListener(platform: Platform): RunListener {
  function record(call: RunEvent<'ModelCallEnded' | 'ModelCallFailed'>, run: RunSummary) {
    if (call.inputTokens + call.outputTokens === 0) return
    const payer = { ...run, userId: run.ownerId }
    platform.lifecycle.background('record model usage', () => charge(platform, payer, call))
  }
  return { onModelCallEnded: record, onModelCallFailed: record }
}
