import type { OpenAI } from 'openai'
import type { ChatCompletion } from 'openai/resources/chat/completions'
import type { Breaker } from '../../platform/breaker.ts'
import { countTokens } from '../tokens/count-tokens.ts'
import type { ChatMessage, ChatReply, ChatRequest } from './chat-types.ts'
import { ModelError, noAnswer, refusal } from './model-error.ts'
import { ReplyAssembler } from './reply-assembler.ts'
import { type Delivery, type Extra, requestBody, suspectExtra } from './request-body.ts'

interface Attempt {
  client: OpenAI
  breaker: Breaker
  model: string
  request: ChatRequest
  delivery: Delivery
  /** What this model is known to refuse. It grows when a request succeeds without something. */
  refused: Set<Extra>
  firstTextMs: number
  stallMs: number
  onText: (text: string) => void
}

/** The role and separators that a chat template puts around each message. */
const MESSAGE_OVERHEAD = 4

const countMessageTokens = (message: ChatMessage, model: string) =>
  MESSAGE_OVERHEAD +
  countTokens(message.content, model) +
  (message.role === 'assistant' && message.toolCalls?.length
    ? countTokens(JSON.stringify(message.toolCalls), model)
    : 0)

export const countRequestTokens = ({ messages, tools }: ChatRequest, model: string) =>
  messages.reduce((sum, message) => sum + countMessageTokens(message, model), 0) +
  (tools?.length ? countTokens(JSON.stringify(tools), model) : 0)

/** Resolves when the server starts to answer. */
async function open({ client, model, request, delivery, refused }: Attempt, signal: AbortSignal) {
  const { APIError } = await import('openai')
  const without = new Set(refused)
  for (;;) {
    const body = requestBody(model, request, delivery, without)
    try {
      const response = await client.chat.completions.create(body, { signal })
      for (const extra of without) refused.add(extra)
      return response
    } catch (error) {
      if (!(error instanceof APIError) || !error.status) throw noAnswer('could not be reached')
      const extra = [400, 422].includes(error.status) && suspectExtra(body, error.message)
      if (!extra) throw refusal(error.status, error.headers)
      without.add(extra)
    }
  }
}

async function* chunksOf(response: AsyncIterable<unknown> | ChatCompletion) {
  try {
    yield* Symbol.asyncIterator in response ? response : [response]
  } catch {
    throw noAnswer('broke off its answer')
  }
}

/** Aborting `silence` hangs up on a server that has stalled. */
async function readReply(attempt: Attempt, silence: AbortController): Promise<ChatReply> {
  const { model, request } = attempt
  const signal = AbortSignal.any([silence.signal, ...(request.signal ? [request.signal] : [])])
  const response = await attempt.breaker.run(
    (deadline) => open(attempt, AbortSignal.any([deadline, signal])),
    request.signal,
  )
  const reply = new ReplyAssembler()
  let timer = setTimeout(() => silence.abort(), attempt.firstTextMs)
  let started = false
  try {
    for await (const chunk of chunksOf(response)) {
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
  if (!finishReason)
    throw noAnswer(silence.signal.aborted ? 'stalled' : 'ended its answer without finishing it')
  if (finishReason === 'content_filter')
    throw new ModelError("The model server's content filter stopped the answer.", 'request')
  const usage = reply.usage ?? {
    inputTokens: countRequestTokens(request, model),
    outputTokens:
      countMessageTokens({ role: 'assistant', content: text, toolCalls }, model) - MESSAGE_OVERHEAD,
  }
  return { model, text, toolCalls, finishReason, usage }
}

/** One request to one model, with no retry. */
export function requestReply(attempt: Attempt): Promise<ChatReply> {
  const silence = new AbortController()
  // The SDK never removes its listener, and Node keeps a combined signal that has one until it aborts.
  return readReply(attempt, silence).finally(() => silence.abort())
}
