import { setTimeout as delay } from 'node:timers/promises'
import { z } from 'zod'
import type { Backplane } from '../../platform/backplane.ts'
import { createBreaker } from '../../platform/breaker.ts'
import type { Config } from '../../platform/config.ts'
import { hasCode } from '../../platform/errors.ts'
import { openaiClient } from '../openai-client.ts'
import { parseJson } from '../parse-json.ts'
import { contextLimit } from '../tokens/context-limit.ts'
import type { ChatObserver, ChatReply, ChatRequest, TokenUsage } from './chat-types.ts'
import { ModelError } from './model-error.ts'
import type { Delivery, Extra } from './request-body.ts'
import { requestReply } from './request-reply.ts'

export interface Prompt {
  system: string
  prompt: string
  signal?: AbortSignal | undefined
  /** Set by `chargedTo`. A reply is paid for even if it then turns out to be of no use. */
  onUsage?(model: string, usage: TokenUsage): Promise<void>
}

/** Every method rejects with UNAVAILABLE once retries and the fallback model are used up. */
export interface ChatModel {
  readonly name: string
  /** The context window, in tokens. */
  readonly contextLimit: number
  stream(request: ChatRequest, observer: ChatObserver): Promise<ChatReply>
  complete(prompt: Prompt): Promise<string>
  /** `schema` describes an object. It is shown to the model, and the reply is checked against it. */
  completeJson<Value>(prompt: Prompt & { schema: z.ZodType<Value> }): Promise<Value>
}

const DEFAULT_MODEL = 'gpt-4o-mini'
const UNKNOWN_CONTEXT_LIMIT = 32_768
const FIRST_BACKOFF_MS = 250
const BREAKER_PAUSE_MS = 1000
/** A server that asks for a longer wait than this is not retried: somebody is waiting for the answer. */
const LONGEST_WAIT_MS = 60_000

const backoffMs = (retry: number) => FIRST_BACKOFF_MS * 2 ** retry * (1 + Math.random())

/** A timeout or an open circuit. The retry waits until the circuit lets a trial through. */
const fromBreaker = ({ message }: Error) => new ModelError(`The ${message}`, 'outage', BREAKER_PAUSE_MS * 1.1)

/** Undefined when no model server is configured. */
export function createChatModel(
  config: Config,
  backplane: Pick<Backplane, 'log' | 'metrics' | 'tracer'>,
): ChatModel | undefined {
  if (!config.openaiApiKey && !config.openaiBaseUrl) return undefined
  const name = config.chatModel ?? DEFAULT_MODEL
  const models = [name, ...(config.fallbackModel ? [config.fallbackModel] : [])].map((model, position) => ({
    model,
    breaker: createBreaker(backplane, {
      name: position ? 'fallback-model' : 'model',
      timeoutMs: config.modelTimeout,
      // One user's bad key or spent quota must not shut the others out.
      isOutage: (error) => error instanceof ModelError && error.fault === 'outage',
      failures: 10,
      pauseMs: BREAKER_PAUSE_MS,
    }),
    refused: new Set<Extra>(),
  }))

  async function send(request: ChatRequest, delivery: Delivery, observer?: ChatObserver) {
    const client = await openaiClient(config.openaiBaseUrl, request.apiKey ?? config.openaiApiKey)
    const timeouts = { firstTextMs: config.modelTimeout, stallMs: config.modelStallTimeout }
    let spoke = false
    const onText = (text: string) => {
      spoke = delivery === 'stream'
      observer?.onText(text)
    }
    let failure: unknown
    for (const candidate of models) {
      for (let retry = 0; ; retry++) {
        request.signal?.throwIfAborted()
        observer?.onAttempt(candidate.model)
        try {
          const attempt = { ...candidate, ...timeouts, client, request, delivery, onText }
          return await backplane.tracer.span('model', { model: candidate.model }, () => requestReply(attempt))
        } catch (thrown) {
          if (request.signal?.aborted || !hasCode(thrown, 'UNAVAILABLE')) throw thrown
          const error = thrown instanceof ModelError ? thrown : fromBreaker(thrown)
          const wait = error.retryAfterMs ?? backoffMs(retry)
          const again = error.fault !== 'request' && retry < config.modelRetries && wait <= LONGEST_WAIT_MS
          // A reader has the first words already, and a second try would not go on from them.
          const willRetry = !spoke && (again || candidate !== models.at(-1))
          observer?.onAttemptFailed({ model: candidate.model, message: error.message, willRetry })
          if (!willRetry) throw error
          failure = error
          if (!again) break
          await delay(wait, undefined, { signal: request.signal }).catch(() => {})
        }
      }
    }
    throw failure
  }

  async function complete({ system, prompt, signal, onUsage }: Prompt, delivery: Delivery) {
    const messages = [
      { role: 'system' as const, content: system },
      { role: 'user' as const, content: prompt },
    ]
    const { text, model, usage } = await send({ messages, signal }, delivery)
    backplane.metrics.modelTokens.inc({ model, direction: 'input' }, usage.inputTokens)
    backplane.metrics.modelTokens.inc({ model, direction: 'output' }, usage.outputTokens)
    await onUsage?.(model, usage)
    return text
  }

  return {
    name,
    contextLimit: config.modelContextTokens ?? contextLimit(name) ?? UNKNOWN_CONTEXT_LIMIT,
    stream: (request, observer) => send(request, 'stream', observer),
    complete: (prompt) => complete(prompt, 'text'),
    async completeJson({ schema, ...prompt }) {
      const shape = JSON.stringify(z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }))
      const system = `${prompt.system}\n\nReply with one JSON object that fits this JSON Schema, and nothing else:\n${shape}`
      const text = await complete({ ...prompt, system }, 'json')
      // Models often wrap the object in a code block or a sentence.
      const parsed = schema.safeParse(parseJson(text.slice(text.indexOf('{'), text.lastIndexOf('}') + 1)))
      if (!parsed.success)
        throw new ModelError('The model did not reply with the JSON that was asked for.', 'request')
      return parsed.data
    },
  }
}
