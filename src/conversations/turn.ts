import type { Message } from '../generated/prisma/client.ts'
import type { MessageRole } from '../generated/prisma/enums.ts'
import { countTokens } from '../models/tokens/count-tokens.ts'
import type { Seal } from '../platform/sealing/seal.ts'
import { type MessageText, messageKind, speakerOf } from './message-kind.ts'

/** A message as a model gets it, whether it is stored here or held by a client. */
export interface Turn extends MessageText {
  role: MessageRole
}

export interface StoredTurn extends Turn {
  row: Message
}

export const openTurn = (seal: Seal, row: Message): StoredTurn => ({
  ...messageKind.open(seal, row),
  role: row.role,
  row,
})

/** What was said, and then the tools that were called. */
export const wordsOf = ({ content, toolCalls }: Turn) =>
  [content, ...toolCalls.map((call) => `calls ${call.name}(${call.arguments})`)].filter(Boolean).join('\n')

export const transcriptOf = (turns: Turn[]) =>
  turns.map((turn) => `${speakerOf(turn)}: ${wordsOf(turn)}`).join('\n')

/** What OpenAI's chat format spends on marking a message's role, start and end. A tool call is taken to cost the same. */
const FRAMING_TOKENS = 4

export function turnTokens({ content, name, toolCalls, toolCallId }: Turn, count: (text: string) => number) {
  const texts = [content, name, toolCallId, ...toolCalls.flatMap((call) => Object.values(call))]
  return texts.reduce((sum, text) => sum + (text ? count(text) : 0), FRAMING_TOKENS * (1 + toolCalls.length))
}

/** Counts turns for one model, each of them once. */
export interface Meter {
  model: string | undefined
  of(turns: Turn[]): number
}

/** `asSent` is for a caller that rewrites each turn on its way to the model. */
export function createMeter(model: string | undefined, asSent = (turn: Turn) => turn): Meter {
  const counted = new WeakMap<Turn, number>()
  function tokensOf(turn: Turn) {
    const tokens = counted.get(turn) ?? turnTokens(asSent(turn), (text) => countTokens(text, model))
    counted.set(turn, tokens)
    return tokens
  }
  return { model, of: (turns) => turns.reduce((sum, turn) => sum + tokensOf(turn), 0) }
}
