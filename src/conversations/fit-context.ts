import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { chargedTo } from '../models/chat/charges.ts'
import { badInput } from '../platform/errors.ts'
import { orDefault, parseInput } from '../platform/input.ts'
import type { ConversationServices } from './conversation-services.ts'
import { fitWithSummary } from './history/fit-with-summary.ts'
import { summaryIn } from './history/note-turn.ts'
import { anyText, MOST_HELD, messageList } from './message-input.ts'
import type { Material } from './summaries/extractive-summary.ts'
import { modelSummary } from './summaries/model-summary.ts'
import { modelName, tokenBudget, wholeNumber } from './token-input.ts'
import { createMeter, type Turn } from './turn.ts'

const fitContextInput = z.object({
  messages: messageList(MOST_HELD),
  maxTokens: tokenBudget,
  keep: orDefault(wholeNumber(1, MOST_HELD), 1),
  summarise: orDefault(z.boolean(), false),
  summary: anyText.nullish(),
  model: modelName,
})

export type FitAction = 'UNCHANGED' | 'TRIMMED' | 'SUMMARISED'

export interface FitCounts {
  kept: number
  cut: number
  summarised: number
  dropped: number
}

export interface FittedContext {
  messages: Turn[]
  summary: string | null
  summaryFits: boolean
  tokens: number
  action: FitAction
  counts: FitCounts
  degraded: string[]
}

function actionOf({ cut, summarised, dropped }: FitCounts): FitAction {
  if (summarised) return 'SUMMARISED'
  return cut || dropped ? 'TRIMMED' : 'UNCHANGED'
}

/** Fits a history that the client holds into a budget. None of it is kept. */
export async function fitContext(
  services: ConversationServices,
  actor: Actor,
  input: z.input<typeof fitContextInput>,
): Promise<FittedContext> {
  const { chat, lifecycle } = services
  const { messages, maxTokens, keep, summarise, ...request } = parseInput(fitContextInput, input)
  const meter = createMeter(request.model ?? chat?.name)
  const turns = messages.filter((turn) => summaryIn(turn) === undefined)
  const earlier = request.summary ?? messages.flatMap((turn) => summaryIn(turn) ?? []).join('\n')
  const opening = turns.findIndex(({ role }) => role !== 'SYSTEM')
  const instructions = opening < 0 ? turns : turns.slice(0, opening)
  const question = turns.findLast(({ role }) => role === 'USER')
  const required = new Set([...instructions, question, ...turns.slice(-keep)])

  const degraded: string[] = []
  async function reword(material: Material, target: number) {
    if (!chat) return undefined
    const summary = await modelSummary(chargedTo(services, chat, actor), material, {
      maxTokens: target,
      model: meter.model,
      signal: lifecycle.signal,
    })
    if (!summary) degraded.push('model')
    return summary
  }
  const fitted = await fitWithSummary(turns, (turn) => required.has(turn), {
    maxTokens,
    meter,
    earlier,
    summarise,
    reword,
  })
  if (!fitted) {
    throw badInput(
      'maxTokens',
      'is too small for the messages that must stay, even with their text cut: the opening SYSTEM messages, the last question and the last `keep`, with their tool calls. Raise it, or lower `keep`.',
    )
  }

  const { kept, dropped, cut, note, summary = null } = fitted
  const fitting = kept.toSpliced(instructions.length, 0, ...(note ? [note] : []))
  const summarised = summarise && summary ? dropped.length : 0
  const counts = { kept: kept.length, cut, summarised, dropped: dropped.length - summarised }
  return {
    messages: fitting,
    summary,
    summaryFits: fitted.summaryFits,
    tokens: meter.of(fitting),
    action: actionOf(counts),
    counts,
    degraded,
  }
}
