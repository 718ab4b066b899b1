import type { z } from 'zod'
import type { Actor } from '../../access/actor.ts'
import { truncateToTokens } from '../../models/tokens/count-tokens.ts'
import { badInput } from '../../platform/errors.ts'
import { parseInput, sealedText } from '../../platform/input.ts'
import type { AgentServices } from '../agent-services.ts'
import { answerByQuoting } from '../answers/answer-by-quoting.ts'
import { answerWithModel } from '../answers/answer-with-model.ts'
import { runInput, startRun } from './start-run.ts'

const askInput = runInput.extend({ message: sealedText() })

export function ask(services: AgentServices, actor: Actor, input: z.input<typeof askInput>) {
  const { message: question, ...request } = parseInput(askInput, input)
  const { chat } = services
  if (!chat) return startRun(services, actor, { ...request, question }, answerByQuoting)

  const most = Math.floor(chat.contextLimit / 3)
  if (truncateToTokens(question, most, chat.name) !== question)
    throw badInput(
      'message',
      `must be at most ${most} tokens for this model. Add a long text as evidence, and ask about it.`,
    )
  return startRun(services, actor, { ...request, question }, (run) => answerWithModel(run, chat))
}
