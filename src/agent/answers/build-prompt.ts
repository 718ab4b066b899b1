import type { ChatModel } from '../../models/chat/chat-model.ts'
import type { ChatMessage, ToolOffer } from '../../models/chat/chat-types.ts'
import { FENCE_RULE } from '../../models/fence.ts'
import type { LiveRun } from '../runs/live-run.ts'

const instructions = (investigationId: string | null) =>
  [
    "You are the assistant of a security team, with access to the team's memory of its cases.",
    'Answer from the records you are given and from your tools. Say so when they hold nothing on the question, and never invent an indicator, a time or a record.',
    'Cite each record that you rely on by its number in square brackets, such as [3].',
    FENCE_RULE,
    `Today is ${new Date().toISOString().slice(0, 10)}.`,
    ...(investigationId ? [`This conversation is about the case with the id ${investigationId}.`] : []),
  ].join('\n')

/** The tokens that a request may hold, leaving the model room to reply. */
export const promptRoom = ({ contextLimit }: ChatModel) => contextLimit - Math.min(8192, contextLimit / 5)

export async function buildPrompt(
  run: LiveRun,
  _chat: ChatModel,
  _tools: ToolOffer[],
  _unreachable: string[],
): Promise<ChatMessage[]> {
  await run.sources.enter(await run.actor(), [{ type: 'Message', id: run.questionId }])
  return [
    { role: 'system', content: instructions(run.investigationId) },
    { role: 'user', content: run.recorder.text.question },
  ]
}
