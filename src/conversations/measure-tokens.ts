import { z } from 'zod'
import { contextLimit } from '../models/tokens/context-limit.ts'
import { countTokens, encodingName } from '../models/tokens/count-tokens.ts'
import { orDefault, parseInput } from '../platform/input.ts'
import type { ConversationServices } from './conversation-services.ts'
import { MOST_CHARACTERS, MOST_HELD, messageList } from './message-input.ts'
import { modelName } from './token-input.ts'
import { turnTokens } from './turn.ts'

const countTokensInput = z
  .object({
    text: z.string().max(MOST_CHARACTERS, `must be at most ${MOST_CHARACTERS} characters`).nullish(),
    messages: messageList(MOST_HELD).nullish(),
    model: modelName,
    approximate: orDefault(z.boolean(), false),
  })
  .refine(({ text, messages }) => typeof text === 'string' || messages, {
    path: ['text'],
    message: 'give `text`, `messages` or both',
  })

export interface TokenCount {
  tokens: number
  exact: boolean
  model: string | null
  encoding: string | null
  contextLimit: number | null
  remaining: number | null
}

/** Splits text roughly as a tokenizer does. A count of characters would be far too low on hashes and addresses. */
const LIKELY_TOKEN =
  /[a-z]{1,10}|\d{1,3}|[!-/:-@[-`{-~]{1,3}(?:[a-z]{2,10})?|[\p{sc=Cyrillic}\p{sc=Greek}\p{sc=Arabic}]{1,4}|[\p{scx=Hiragana}\p{scx=Katakana}]{1,2}|\S/giu

function approximateTokens(text: string) {
  let tokens = 0
  for (const _token of text.matchAll(LIKELY_TOKEN)) tokens++
  return tokens
}

/** The models whose own vocabulary is the one that counts. */
const OPENAI_MODEL = /^(?:gpt-|chatgpt-|o\d|text-embedding-)/

export function measureTokens(
  { chat }: ConversationServices,
  input: z.input<typeof countTokensInput>,
): TokenCount {
  const { text, messages, approximate, ...request } = parseInput(countTokensInput, input)
  const model = request.model ?? chat?.name
  const count = approximate ? approximateTokens : (part: string) => countTokens(part, model)
  const tokens = (messages ?? []).reduce((sum, turn) => sum + turnTokens(turn, count), count(text ?? ''))
  const limit = model === chat?.name ? chat?.contextLimit : contextLimit(model ?? '')
  return {
    tokens,
    exact: !approximate && (!model || OPENAI_MODEL.test(model)),
    model: model ?? null,
    encoding: approximate ? null : encodingName(model),
    contextLimit: limit ?? null,
    remaining: limit === undefined ? null : limit - tokens,
  }
}
