import type { Logger } from '../../platform/telemetry/logger.ts'
import { lifecycleEventOf } from '../events/lifecycle-event.ts'
import { type EventType, FINAL_STATUS } from '../events/run-event.ts'
import type { RunListener } from './run-listener.ts'

const WARNINGS: EventType[] = ['RunFailed', 'ModelCallFailed', 'WorkflowNodeFailed', 'InstructionFlagged']

export const loggingListener = (log: Logger): RunListener => ({
  onEvent(event, { tenantId, ownerId }) {
    if (event.type === 'Token') return
    const level = WARNINGS.includes(event.type) ? 'warn' : event.type in FINAL_STATUS ? 'info' : 'debug'
    // A model failure's message is always our own wording, and tells the operator what to mend.
    const reason = event.type === 'ModelCallFailed' ? event.message : undefined
    log[level]({ ...lifecycleEventOf(event), tenantId, userId: ownerId, reason }, 'Run event')
  },
})
