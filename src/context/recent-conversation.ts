import type { Actor } from '../access/actor.ts'
import { groupTurns } from '../conversations/history/group-turns.ts'
import { selectHistory } from '../conversations/history/select-history.ts'
import { messageKind, speakerOf } from '../conversations/message-kind.ts'
import { summaryKind } from '../conversations/summary-kind.ts'
import { createMeter, wordsOf } from '../conversations/turn.ts'
import type { Session } from '../generated/prisma/client.ts'
import type { ContextServices } from './context-services.ts'
import type { Found } from './to-candidate.ts'

/** The newest exchange outranks most of what recall finds, and the tenth outranks little. */
const NEWEST_SCORE = 0.9
const DECAY = 0.88
const SUMMARY_SCORE = 0.75

/** The messages that the session's history strategy keeps, and its summary where the strategy has one. */
export async function recentConversation(
  services: ContextServices,
  actor: Actor,
  session: Session,
  { maxTokens, model }: { maxTokens: number; model: string | undefined },
): Promise<Found[]> {
  const history = await selectHistory(services, actor, session, { maxTokens, meter: createMeter(model) })
  const messages = groupTurns(history.turns)
    .reverse()
    .flatMap((group, back) =>
      group.map((turn): Found => {
        const { row } = turn
        // The history may have cut the turn to its own budget; the context makes its own excerpt.
        const text = wordsOf({ ...turn, content: messageKind.open(actor.seal, row).content })
        const place = { threadId: session.id, position: row.position }
        return {
          type: 'Message',
          row,
          document: {
            text,
            source: speakerOf(turn),
            at: row.createdAt,
            importance: row.importance,
            turn: place,
          },
          section: 'conversation',
          relevance: 0,
          score: NEWEST_SCORE * DECAY ** back,
          leading: back === 0,
          bundle: group.length > 1 ? group[0]?.row.id : undefined,
        }
      }),
    )
  const row = history.summary
  if (!row) return messages
  const { content } = summaryKind.open(actor.seal, row)
  const document = { text: content, at: row.updatedAt, importance: 1 }
  // Its details come last, so all of it counts as the passage.
  return [
    ...messages,
    {
      type: 'Summary',
      row,
      document,
      match: content,
      section: 'conversation',
      relevance: 0,
      score: SUMMARY_SCORE,
    },
  ]
}
