import type { Emit } from '../events/run-event.ts'
import { stopwatch } from '../events/stopwatch.ts'
import { describeFailure } from '../runs/describe-failure.ts'

export interface WorkflowNode<State> {
  name: string
  /** The node is skipped, without an event, unless this holds. */
  when?(state: State): boolean
  /** Whether the workflow goes on when the node fails. */
  optional?: boolean
  /** Returns what it adds to the state, which is also the result in its event. */
  run(state: State): Partial<State> | Promise<Partial<State>>
}

interface Workflow<State> {
  name: string
  nodes: WorkflowNode<State>[]
}

/** Runs the nodes in order, and returns the last state. */
export async function runWorkflow<State>(
  { name: workflow, nodes }: Workflow<State>,
  start: State,
  { emit, signal }: { emit: Emit; signal: AbortSignal },
) {
  let state = start
  for (const { name: node, when, optional, run } of nodes) {
    signal.throwIfAborted()
    if (when && !when(state)) continue
    const elapsed = stopwatch()
    emit({ type: 'WorkflowNodeStarted', workflow, node })
    try {
      const result = await run(state)
      state = { ...state, ...result }
      emit({ type: 'WorkflowNodeEnded', workflow, node, latencyMs: elapsed(), result })
    } catch (error) {
      const { message } = describeFailure(error)
      emit({ type: 'WorkflowNodeFailed', workflow, node, latencyMs: elapsed(), message })
      if (!optional) throw error
    }
  }
  return state
}
