import { randomUUID } from 'node:crypto'
import { z } from 'zod'
import { parseJson } from '../parse-json.ts'
import type { TokenUsage, ToolCall } from './chat-types.ts'
import { ModelError, noAnswer } from './model-error.ts'

const MAX_ARGUMENTS_LENGTH = 200_000

const fragmentSchema = z.object({
  index: z.number().nullish(),
  id: z.string().nullish(),
  function: z.object({ name: z.string().nullish(), arguments: z.unknown().optional() }).nullish(),
  extra_content: z.unknown().optional(),
})

const deltaSchema = z.object({
  content: z.string().nullish(),
  refusal: z.string().nullish(),
  tool_calls: z.array(fragmentSchema).nullish(),
})

/** Servers leave out or null nearly everything. A whole reply is read as one chunk, with `message` for `delta`. */
const chunkSchema = z.object({
  choices: z
    .array(
      z.object({
        delta: deltaSchema.nullish(),
        message: deltaSchema.nullish(),
        finish_reason: z.string().nullish(),
      }),
    )
    .nullish(),
  usage: z
    .object({ prompt_tokens: z.int32().min(0), completion_tokens: z.int32().min(0) })
    .nullish()
    .catch(undefined),
})

type Fragment = z.infer<typeof fragmentSchema>
type OpenCall = ToolCall & { index: Fragment['index'] }

const argumentText = ({ function: call }: Fragment) =>
  typeof call?.arguments === 'string' ? call.arguments : call?.arguments ? JSON.stringify(call.arguments) : ''

/** Gemini gives every call index 0, or none, so a new id or a name after finished arguments also starts a call. */
function continuedCall(calls: OpenCall[], fragment: Fragment) {
  const candidates = calls.filter(({ index }) => index === (fragment.index ?? index))
  const call = candidates.findLast(({ id }) => !fragment.id || !id || id === fragment.id)
  const name = fragment.function?.name
  if (!call?.name || !name) return call
  const restarts = name !== call.name || (argumentText(fragment) && parseJson(call.arguments) !== undefined)
  return restarts ? undefined : call
}

/** Builds one reply from the chunks of a response. */
export class ReplyAssembler {
  text = ''
  finishReason: string | undefined
  usage: TokenUsage | undefined
  readonly #calls: OpenCall[] = []

  /** Returns the text that the chunk adds to the answer. */
  add(raw: unknown): string {
    const chunk = chunkSchema.safeParse(raw)
    if (!chunk.success) throw noAnswer('sent something that is not a chat reply')
    const { choices, usage } = chunk.data
    if (usage) this.usage = { inputTokens: usage.prompt_tokens, outputTokens: usage.completion_tokens }
    const choice = choices?.[0]
    const delta = choice?.delta ?? choice?.message
    this.finishReason = choice?.finish_reason || this.finishReason
    for (const fragment of delta?.tool_calls ?? []) this.#addFragment(fragment)
    const text = delta?.content || delta?.refusal || ''
    this.text += text
    return text
  }

  /** Each has an id of its own, whatever the server sent. */
  get toolCalls(): ToolCall[] {
    return this.#calls.map(({ index: _index, ...call }, position) => {
      const unique = call.id && this.#calls.findIndex(({ id }) => id === call.id) === position
      return { ...call, id: unique ? call.id : `call_${randomUUID().slice(0, 8)}` }
    })
  }

  #addFragment(fragment: Fragment) {
    let call = continuedCall(this.#calls, fragment)
    if (!call) {
      call = { index: fragment.index, id: '', name: '', arguments: '' }
      this.#calls.push(call)
    }
    call.id ||= fragment.id ?? ''
    call.name ||= fragment.function?.name ?? ''
    call.arguments += argumentText(fragment)
    if (call.arguments.length > MAX_ARGUMENTS_LENGTH)
      throw new ModelError('The model wrote a tool call that is too long.', 'request')
    if (fragment.extra_content) call.extraContent = fragment.extra_content
  }
}
