import { assembleContext } from '../../context/assemble-context.ts'
import { loadHistory } from '../../conversations/history/load-history.ts'
import type { ChatModel } from '../../models/chat/chat-model.ts'
import type { ChatMessage, ToolOffer } from '../../models/chat/chat-types.ts'
import { countRequestTokens } from '../../models/chat/request-reply.ts'
import { FENCE_RULE } from '../../models/fence.ts'
import type { LiveRun } from '../runs/live-run.ts'

const MAX_HISTORY_TOKENS = 16_000
const MIN_SECTION_TOKENS = 100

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

/** The first request of a run: instructions, what memory holds on the question, the history, and the question. */
export async function buildPrompt(
  run: LiveRun,
  chat: ChatModel,
  tools: ToolOffer[],
  unreachable: string[],
): Promise<ChatMessage[]> {
  const { services, sources, recorder, investigationId, session } = run
  const { admit } = sources
  const model = chat.name
  const actor = await run.actor()
  const system = instructions(investigationId)
  const question: ChatMessage = { role: 'user', content: recorder.text.question }

  // A third each for the history, the context, and the results of tools.
  const fixed = countRequestTokens(
    { messages: [{ role: 'system', content: system }, question], tools },
    model,
  )
  const share = Math.max(MIN_SECTION_TOKENS, Math.floor((promptRoom(chat) - fixed) / 3))
  const historyBudget = Math.min(share, MAX_HISTORY_TOKENS)
  const contextBudget = Math.min(share, services.config.runContextTokens)

  const history = await loadHistory(services, actor, {
    session,
    question: run.question,
    model,
    admit,
    maxTokens: historyBudget,
  })
  const said = [...history.sources, { type: 'Message' as const, id: run.question.id }]
  const context = await assembleContext(
    services,
    actor,
    { query: question.content, sessionId: session.id, investigationId, model, maxTokens: contextBudget },
    { admit, excludeIds: said.map(({ id }) => id), historySentSeparately: true },
  )
  await sources.enter(actor, [...context.citations, ...said])

  run.emit({
    type: 'ContextAssembled',
    tokens: context.tokens + history.tokens,
    maxTokens: contextBudget + historyBudget,
    sections: [
      ...context.sections.map(({ name, tokens }) => ({ name, tokens })),
      { name: 'history', tokens: history.tokens },
    ],
    records: sources.refs.length,
    degraded: [...context.degraded, ...unreachable],
    content: context.text,
  })
  // One system message: several chat templates refuse a second.
  const memory = context.text ? `\n\nWhat memory holds on the question:\n\n${context.text}` : ''
  return [{ role: 'system', content: system + memory }, ...history.messages, question]
}
