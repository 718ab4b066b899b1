import { z } from 'zod'
import type { Actor } from '../../access/actor.ts'
import type { Session } from '../../generated/prisma/client.ts'
import { badInput } from '../../platform/errors.ts'
import { orDefault, parseInput } from '../../platform/input.ts'
import type { ConversationServices } from '../conversation-services.ts'
import { ownedWithSources } from '../provenance.ts'
import { LARGEST_BUDGET, modelName, tokenBudget } from '../token-input.ts'
import { createMeter, type Turn } from '../turn.ts'
import { selectHistory } from './select-history.ts'

const historyInput = z.object({ maxTokens: orDefault(tokenBudget, LARGEST_BUDGET), model: modelName })

export interface SessionHistory {
  messages: Turn[]
  tokens: number
  omitted: number
}

/** A session's history for a client that calls a model itself. The session has passed the policy. */
export async function sessionHistory(
  services: ConversationServices,
  actor: Actor,
  session: Session,
  input: z.input<typeof historyInput>,
): Promise<SessionHistory> {
  const { maxTokens, model } = parseInput(historyInput, input)
  const meter = createMeter(model ?? services.chat?.name)
  const { note, turns } = await selectHistory(services, actor, session, { maxTokens, meter })
  const total = await services.db.message.count({
    where: { AND: ownedWithSources(actor), sessionId: session.id },
  })
  if (total > 0 && turns.length === 0) {
    throw badInput(
      'maxTokens',
      "is too small for the newest message, even cut, or the session's tokenLimit is.",
    )
  }
  const messages = [note?.turn ?? [], turns].flat()
  return { messages, tokens: meter.of(messages), omitted: total - turns.length }
}
