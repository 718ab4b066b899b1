import { clip } from '../clip.ts'
import type { EventType, RunEvent } from './run-event.ts'

export type Visibility = 'MINIMAL' | 'STANDARD' | 'DETAILED' | 'DEBUG'

export interface View {
  visibility: Visibility
  includeThinking: boolean
  includeTools: boolean
  previewLength: number
}

export type ShownEvent = RunEvent & { preview?: string }

/** `answer` events reach every subscriber. A `notice` needs a person's attention, so no option drops it. */
const GROUPS: Record<EventType, 'answer' | 'notice' | 'thinking' | 'tools'> = {
  RunStarted: 'thinking',
  ContextAssembled: 'thinking',
  InstructionFlagged: 'notice',
  ModelCallStarted: 'thinking',
  ModelCallEnded: 'thinking',
  ModelCallFailed: 'thinking',
  Token: 'answer',
  ToolStarted: 'tools',
  ToolEnded: 'tools',
  ToolFailed: 'tools',
  ApprovalRequested: 'notice',
  ApprovalDecided: 'notice',
  McpConnected: 'tools',
  McpDisconnected: 'tools',
  McpProgress: 'tools',
  McpLog: 'tools',
  WorkflowNodeStarted: 'thinking',
  WorkflowNodeEnded: 'thinking',
  WorkflowNodeFailed: 'thinking',
  StreamGap: 'answer',
  RunCompleted: 'answer',
  RunFailed: 'answer',
  RunCancelled: 'answer',
}

export function withoutDetails(event: RunEvent): RunEvent {
  const plain = { ...event }
  if ('arguments' in plain) delete plain.arguments
  if ('result' in plain) delete plain.result
  if ('content' in plain) delete plain.content
  if ('detail' in plain) delete plain.detail
  return plain
}

function previewOf(event: RunEvent, length: number) {
  const subject = 'result' in event ? event.result : 'content' in event ? event.content : undefined
  const text = typeof subject === 'string' ? subject : JSON.stringify(subject)
  return text && clip(text, length)
}

/** The event as one subscriber sees it, or undefined if it is not for them. */
export function show(event: RunEvent, view: View): ShownEvent | undefined {
  const group = GROUPS[event.type]
  if (group === 'answer') return event
  const wanted = { notice: true, thinking: view.includeThinking, tools: view.includeTools }[group]
  if (!wanted || view.visibility === 'MINIMAL') return undefined
  if (view.visibility === 'STANDARD') return withoutDetails(event)
  return view.visibility === 'DETAILED' ? event : { ...event, preview: previewOf(event, view.previewLength) }
}
