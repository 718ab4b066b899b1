import type { Metrics } from '../../platform/telemetry/metrics.ts'
import { lifecycleEventOf } from '../events/lifecycle-event.ts'
import { FINAL_STATUS, isFinal, type RunEvent } from '../events/run-event.ts'
import type { RunListener } from './run-listener.ts'

export function metricsListener(metrics: Metrics): RunListener {
  function onModelCall({ model, ...call }: RunEvent<'ModelCallEnded' | 'ModelCallFailed'>) {
    metrics.modelLatency.observe({ model }, call.latencyMs / 1000)
    metrics.modelTokens.inc({ model, direction: 'input' }, call.inputTokens)
    metrics.modelTokens.inc({ model, direction: 'output' }, call.outputTokens)
    if (call.cost !== null) metrics.modelCost.inc({ model }, call.cost)
  }
  return {
    onModelCallEnded: onModelCall,
    onModelCallFailed: onModelCall,
    onToolEnded: ({ tool }) => metrics.toolCalls.inc({ tool, outcome: 'ended' }),
    onToolFailed: (event) => metrics.toolCalls.inc({ tool: lifecycleEventOf(event).tool, outcome: 'failed' }),
    onEvent(event) {
      if (isFinal(event)) metrics.runs.inc({ status: FINAL_STATUS[event.type] })
    },
  }
}
