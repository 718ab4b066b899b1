import { z } from 'zod'
import { MessageRole, Tlp } from '../generated/prisma/enums.ts'
import { orDefault, sealedText } from '../platform/input.ts'

const LONGEST_CONTENT = 1_000_000
const MOST_TOOL_CALLS = 128
/** In a history that a client holds and sends whole. */
export const MOST_HELD = 10_000

export const anyText = z.string().max(LONGEST_CONTENT, `must be at most ${LONGEST_CONTENT} characters`)
const label = sealedText(200)

const toolCall = z.object({ id: label, name: label, arguments: anyText })

const messageInput = z
  .object({
    role: z.enum(MessageRole),
    content: anyText,
    name: orDefault(label.nullable(), null),
    toolCalls: orDefault(
      z.array(toolCall).max(MOST_TOOL_CALLS, `must hold at most ${MOST_TOOL_CALLS} calls`),
      [],
    ),
    toolCallId: orDefault(label.nullable(), null),
    createdAt: z.date().nullish(),
    tlp: z.enum(Tlp).nullish(),
  })
  .refine(({ role, toolCalls }) => role === 'ASSISTANT' || !toolCalls.length, {
    path: ['toolCalls'],
    message: 'only an ASSISTANT message calls tools',
  })
  .refine(({ role, toolCallId }) => role === 'TOOL' || !toolCallId, {
    path: ['toolCallId'],
    message: 'only a TOOL message answers a call',
  })
  .refine(({ role, content, toolCalls }) => /\S/.test(content) || role === 'TOOL' || toolCalls.length > 0, {
    path: ['content'],
    message: 'must not be empty, except in a tool call or its result',
  })

/** Tokens are counted on the thread that serves every stream. This is about twice the largest context window. */
export const MOST_CHARACTERS = 10_000_000

const lengthOf = ({ content, toolCalls }: z.output<typeof messageInput>) =>
  toolCalls.reduce((sum, call) => sum + call.arguments.length, content.length)

export const messageList = (most: number) =>
  z
    .array(messageInput)
    .max(most, `must hold at most ${most} messages`)
    .refine(
      (messages) => messages.reduce((sum, message) => sum + lengthOf(message), 0) <= MOST_CHARACTERS,
      `must hold at most ${MOST_CHARACTERS} characters in all. Send them in several calls.`,
    )
