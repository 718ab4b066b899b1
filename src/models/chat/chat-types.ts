export interface ToolCall {
  id: string
  name: string
  /** JSON text as the model wrote it, which may be broken. */
  arguments: string
  /** Opaque data that Gemini attaches to a call and refuses to go on without. */
  extraContent?: unknown
}

export type ChatMessage =
  | { role: 'system' | 'user'; content: string }
  | { role: 'assistant'; content: string; toolCalls?: ToolCall[] }
  | { role: 'tool'; content: string; toolCallId: string }

export interface ToolOffer {
  name: string
  description: string
  /** A JSON Schema of type object. */
  parameters: Record<string, unknown>
}

export interface TokenUsage {
  inputTokens: number
  outputTokens: number
}

export interface ChatReply {
  model: string
  text: string
  toolCalls: ToolCall[]
  finishReason: string
  /** As the server reported it, or else as counted here. */
  usage: TokenUsage
}

export interface ChatRequest {
  messages: ChatMessage[]
  tools?: ToolOffer[]
  /** Forbids further tool calls. The tools stay in the request, as earlier messages refer to them. */
  answerNow?: boolean
  /** Replaces the operator's key for this request alone. */
  apiKey?: string | undefined
  signal?: AbortSignal | undefined
}

export interface ChatObserver {
  onAttempt(model: string): void
  onAttemptFailed(failure: { model: string; message: string; willRetry: boolean }): void
  /** Throwing ends the request. */
  onText(text: string): void
}
