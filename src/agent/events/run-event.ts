import type { Usage } from '../../models/chat/charges.ts'
import type { ErrorCode } from '../../platform/errors.ts'

/** A record that went to the model, or that the extractive answerer quoted. */
export interface Citation {
  /** The number that stands for the record in the answer, as in `[3]`. Earlier messages have none. */
  number: number | null
  resourceType: string
  resourceId: string
  investigationId: string | null
}

interface ModelCall {
  model: string
  step: number
}

interface ToolUse {
  tool: string
  callId: string
  /** Set when no tool has this name, which is then the model's own text. */
  madeUp?: boolean
}

interface WorkflowStep {
  workflow: string
  node: string
}

/** What each type of event carries. Only optional fields, tokens and messages can hold case text. */
export interface EventBodies {
  RunStarted: { model: string; extractive: boolean }
  ContextAssembled: {
    tokens: number
    maxTokens: number
    sections: { name: string; tokens: number }[]
    records: number
    degraded: string[]
    content?: string
  }
  InstructionFlagged: { resourceType: string; resourceId: string; content?: string }
  ModelCallStarted: ModelCall
  ModelCallEnded: ModelCall & Usage & { latencyMs: number; finishReason: string }
  ModelCallFailed: ModelCall & Usage & { latencyMs: number; message: string; willRetry: boolean }
  Token: { text: string }
  ToolStarted: ToolUse & { arguments?: unknown }
  ToolEnded: ToolUse & { latencyMs: number; result?: unknown }
  ToolFailed: ToolUse & { latencyMs: number; message: string }
  ApprovalRequested: ToolUse & { expiresAt: number; arguments?: unknown }
  ApprovalDecided: ToolUse & { approved: boolean }
  McpConnected: { server: string }
  McpDisconnected: { server: string; expected: boolean }
  McpProgress: { server: string; callId: string; progress: number; total: number | null; detail?: string }
  McpLog: { server: string; level: string; detail?: string }
  WorkflowNodeStarted: WorkflowStep
  WorkflowNodeEnded: WorkflowStep & { latencyMs: number; result?: unknown }
  WorkflowNodeFailed: WorkflowStep & { latencyMs: number; message: string }
  StreamGap: { after: number }
  RunCompleted: { toolsCalled: number; citations: Citation[]; usage: Usage; truncated: boolean }
  RunFailed: { message: string; code: ErrorCode }
  RunCancelled: Record<never, never>
}

export type EventType = keyof EventBodies

export type EventBody<Type extends EventType = EventType> = {
  [Each in Type]: { type: Each } & EventBodies[Each]
}[Type]

export type RunEvent<Type extends EventType = EventType> = EventBody<Type> & {
  runId: string
  seq: number
  /** Milliseconds since 1970. */
  at: number
  /** Set on an event that was rebuilt from the run's trace, and so has no details. */
  abridged?: boolean
}

/** The status in which each final event leaves its run. */
export const FINAL_STATUS = {
  RunCompleted: 'COMPLETED',
  RunFailed: 'FAILED',
  RunCancelled: 'CANCELLED',
} as const

export type FinalType = keyof typeof FINAL_STATUS

export const isFinal = (event: RunEvent): event is RunEvent<FinalType> => event.type in FINAL_STATUS

export type Emit = (event: EventBody) => void

/** Stands where a model's name would, when the built-in answerer replies. */
export const EXTRACTIVE = 'extractive'
