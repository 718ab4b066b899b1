import type { OpenAI } from 'openai'
import { countTokens } from '../tokens/count-tokens.ts'
import type { ChatMessage, ChatReply, ChatRequest } from './chat-types.ts'
import { ModelError, refusal } from './model-error.ts'
import { ReplyAssembler } from './reply-assembler.ts'
import { type Delivery, type Extra, requestBody, suspectExtra } from './request-body.ts'

export interface Attempt {
  client: OpenAI
  model: string
  request: ChatRequest
  delivery: Delivery
  /** What this model is known to refuse. It grows when a request succeeds without something. */
  refused: Set<Extra>
  firstChunkMs: number
  stallMs: number
  onText: (text: string) => void
}

/** The role and separators that a chat template puts around each message. */
const MESSAGE_OVERHEAD = 4

export const countMessageTokens = (message: ChatMessage, model: string) =>
  MESSAGE_OVERHEAD +
  countTokens(message.content, model) +
  (message.role === 'assistant' && message.toolCalls?.length
    ? countTokens(JSON.stringify(message.toolCalls), model)
    : 0)

export const countRequestTokens = ({ messages, tools }: ChatRequest, model: string) =>
  messages.reduce((sum, message) => sum + countMessageTokens(message, model), 0) +
  (tools?.length ? countTokens(JSON.stringify(tools), model) : 0)

async function* chunks({ client, model, request, delivery, refused }: Attempt, signal: AbortSignal) {
  const { APIConnectionError, APIError } = await import('openai')
  const without = new Set(refused)
  for (;;) {
    const body = requestBody(model, request, delivery, without)
    try {
      const response = await client.chat.completions.create(body, { signal })
      for (const extra of without) refused.add(extra)
      yield* Symbol.asyncIterator in response ? response : [response]
      return
    } catch (error) {
      if (error instanceof APIConnectionError)
        throw new ModelError('The model server could not be reached.', true)
      if (!(error instanceof APIError) || !error.status)
        throw new ModelError('The model server broke off its answer.', true)
      const extra = [400, 422].includes(error.status) && suspectExtra(body, error.message)
      if (!extra) throw refusal(error.status, error.headers)
      without.add(extra)
    }
  }
}

/** One request to one model, with no retry. */
export async function requestReply(attempt: Attempt): Promise<ChatReply> {
  const { model, request } = attempt
  const reply = new ReplyAssembler()
  const silence = new AbortController()
  let timer = setTimeout(() => silence.abort(), attempt.firstChunkMs)
  let started = false
  try {
    const signal = AbortSignal.any([silence.signal, ...(request.signal ? [request.signal] : [])])
    for await (const chunk of chunks(attempt, signal)) {
      const text = reply.add(chunk)
      if (text && !started) {
        started = true
        clearTimeout(timer)
        timer = setTimeout(() => silence.abort(), attempt.stallMs)
      }
      timer.refresh()
      if (text) attempt.onText(text)
    }
  } catch (error) {
    // After the finish reason only the usage is still to come, and that can be counted here.
    const harmless = error instanceof ModelError && (reply.finishReason || silence.signal.aborted)
    if (!harmless && !request.signal?.aborted) throw error
  } finally {
    clearTimeout(timer)
  }
  request.signal?.throwIfAborted()

  const { text, toolCalls, finishReason = attempt.delivery !== 'stream' && text ? 'stop' : undefined } = reply
  if (!finishReason) {
    const fault = silence.signal.aborted ? 'stalled' : 'ended its answer without finishing it'
    throw new ModelError(`The model server ${fault}.`, true)
  }
  if (finishReason === 'content_filter')
    throw new ModelError("The model server's content filter stopped the answer.", false)
  const usage = reply.usage ?? {
    inputTokens: countRequestTokens(request, model),
    outputTokens:
      countMessageTokens({ role: 'assistant', content: text, toolCalls }, model) - MESSAGE_OVERHEAD,
  }
  return { model, text, toolCalls, finishReason, usage }
}
