import { priced, requireTokenQuota, type Usage } from '../../models/chat/charges.ts'
import type { ChatModel } from '../../models/chat/chat-model.ts'
import type { ChatRequest } from '../../models/chat/chat-types.ts'
import { countRequestTokens } from '../../models/chat/request-reply.ts'
import { countTokens } from '../../models/tokens/count-tokens.ts'
import { limitExceeded } from '../../platform/errors.ts'
import { stopwatch } from '../events/stopwatch.ts'
import { usageOf } from '../events/trace.ts'
import type { LiveRun } from '../runs/live-run.ts'

/** The answer is stored as a message, so it can be no longer than one. */
const MAX_ANSWER_LENGTH = 100_000

const NOTHING_USED: Usage = { inputTokens: 0, outputTokens: 0, cost: 0 }

/** One step of a run: a streamed model call, with its events, within the run's and the tenant's limits. */
export async function callModel(run: LiveRun, chat: ChatModel, step: number, request: ChatRequest) {
  const { services, recorder, emit, signal, apiKey } = run
  const { config } = services
  await requireTokenQuota(services, (await run.actor()).tenantId)
  const inputTokens = countRequestTokens(request, chat.name)
  const overLimit = () => limitExceeded(`The run reached its limit of ${config.runMaxTokens} tokens.`)
  const used = usageOf(recorder.text.trace)
  let room = config.runMaxTokens - used.inputTokens - used.outputTokens - inputTokens
  if (room <= 0) throw overLimit()

  let attempt: { model: string; elapsed: () => number; text: string } | undefined

  // A call that was cut short reports no usage, but what it read and wrote is still paid for.
  function failed(message: string, willRetry: boolean) {
    if (!attempt) return
    const { model, elapsed, text } = attempt
    const usage = text
      ? priced(config, model, { inputTokens, outputTokens: countTokens(text, model) })
      : NOTHING_USED
    emit({ type: 'ModelCallFailed', model, step, latencyMs: elapsed(), message, willRetry, ...usage })
    attempt = undefined
  }

  function onText(piece: string) {
    signal.throwIfAborted()
    if (!attempt) return
    const { answer } = recorder.text
    room -= countTokens(piece, attempt.model)
    if (room < 0) throw overLimit()
    if (answer.length + piece.length + 2 > MAX_ANSWER_LENGTH)
      throw limitExceeded(`The answer reached its limit of ${MAX_ANSWER_LENGTH} characters.`)
    // What the model said before a tool call and after it are separate paragraphs.
    const joined = !attempt.text && /\S/.test(answer.slice(-1)) && /^\S/.test(piece)
    attempt.text += piece
    emit({ type: 'Token', text: joined ? `\n\n${piece}` : piece })
  }

  try {
    const reply = await chat.stream(
      { ...request, apiKey, signal },
      {
        onAttempt(model) {
          attempt = { model, elapsed: stopwatch(), text: '' }
          emit({ type: 'ModelCallStarted', model, step })
        },
        onAttemptFailed: ({ message, willRetry }) => failed(message, willRetry),
        onText,
      },
    )
    const { model, finishReason, usage } = reply
    const latencyMs = attempt?.elapsed() ?? 0
    emit({ type: 'ModelCallEnded', model, step, latencyMs, finishReason, ...priced(config, model, usage) })
    return reply
  } catch (error) {
    failed('The call was stopped before it finished.', false)
    throw error
  }
}
