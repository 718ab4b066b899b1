import type { CitationFieldsFragment, RunEvent, RunFieldsFragment, RunStatus } from 'casemind/client'

export interface ToolCall {
  callId: string
  tool: string
  arguments?: unknown
  state: 'RUNNING' | 'AWAITING_APPROVAL' | 'COMPLETED' | 'FAILED'
  note?: string
}

/** One question and its answer so far. */
export interface TurnState {
  status: RunStatus
  text: string
  calls: ToolCall[]
  citations: CitationFieldsFragment[]
  budget?: Extract<RunEvent, { __typename: 'ContextAssembled' }>
  flagged: number
  error?: string | null | undefined
}

export const NEW_TURN: TurnState = { status: 'RUNNING', text: '', calls: [], citations: [], flagged: 0 }

export const storedTurn = ({ status, answer, citations, error }: RunFieldsFragment) => ({
  status,
  text: answer ?? '',
  citations,
  error,
})

export const isLive = (status: RunStatus) => status === 'RUNNING' || status === 'AWAITING_APPROVAL'

function withCall(
  turn: TurnState,
  { callId, tool }: Pick<ToolCall, 'callId' | 'tool'>,
  change: Omit<ToolCall, 'callId' | 'tool'>,
) {
  const calls = new Map(turn.calls.map((call) => [call.callId, call]))
  return {
    ...turn,
    calls: [...calls.set(callId, { ...calls.get(callId), callId, tool, ...change }).values()],
  }
}

export function applyEvent(turn: TurnState, event: RunEvent): TurnState {
  switch (event.__typename) {
    case 'Token':
      return { ...turn, text: turn.text + event.text }
    case 'ContextAssembled':
      return { ...turn, budget: event }
    case 'InstructionFlagged':
      return { ...turn, flagged: turn.flagged + 1 }
    case 'ToolStarted':
      return withCall(turn, event, { state: 'RUNNING', arguments: event.arguments })
    case 'ApprovalRequested':
      return withCall(turn, event, { state: 'AWAITING_APPROVAL', arguments: event.arguments })
    case 'ApprovalDecided':
      return withCall(turn, event, { state: 'RUNNING' })
    case 'ToolEnded':
      return withCall(turn, event, { state: 'COMPLETED', note: `${Math.round(event.latencyMs)} ms` })
    case 'ToolFailed':
      return withCall(turn, event, { state: 'FAILED', note: event.message })
    default:
      return turn
  }
}
