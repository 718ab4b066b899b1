import type { ChatModel } from '../../models/chat/chat-model.ts'
import { FENCE_RULE, fence } from '../../models/fence.ts'
import { hasCode } from '../../platform/errors.ts'
import { cutText } from '../cut-text.ts'
import { transcriptOf } from '../turn.ts'
import { detailsOf } from './details.ts'
import { extractiveSummary, type Material, textsOf } from './extractive-summary.ts'
import { repairSummary } from './repair-summary.ts'

const instructions = (maxTokens: number) =>
  [
    "You summarise a security analyst's conversation, so that it can go on without the older messages.",
    'Say what was asked, found, decided and left open. Where a summary so far is given, carry it on.',
    'Copy every indicator, time and severity, and each sentence that gives the state of a hypothesis, exactly.',
    `Add nothing of your own. Reply with the summary alone, in at most ${Math.ceil(maxTokens / 2)} words.`,
    FENCE_RULE,
  ].join('\n')

/** The model's summary, checked and repaired. Undefined when the model is down, over its quota, or says nothing. */
export async function modelSummary(
  chat: ChatModel,
  material: Material,
  { maxTokens, model, signal }: { maxTokens: number; model: string | undefined; signal: AbortSignal },
): Promise<string | undefined> {
  const { earlier, turns } = material
  const text = [earlier && `The summary so far:\n${earlier}\n\nSince then:`, transcriptOf(turns)]
    .filter(Boolean)
    .join('\n')
  const room = Math.floor(chat.contextLimit / 2)
  const fitting =
    cutText(text, room, chat.name) === text
      ? text
      : cutText(extractiveSummary(material, room, chat.name), room, chat.name)

  const prompt = fence({ source: 'the conversation', text: fitting })
  const draft = await chat
    .complete({ system: instructions(maxTokens), prompt, signal })
    .catch((error: unknown) => {
      if (!hasCode(error, 'UNAVAILABLE', 'RATE_LIMITED')) throw error
      return ''
    })
  if (!draft.trim()) return undefined
  return repairSummary(draft, { text, details: detailsOf(textsOf(material)) }, maxTokens, model)
}
