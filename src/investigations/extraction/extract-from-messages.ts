import type { ActorWrite } from '../../access/actor.ts'
import { mayLearnFrom } from '../../access/may-learn-from.ts'
import type { Message } from '../../generated/prisma/client.ts'
import { extractIndicators } from '../../indicators/extract-indicators.ts'
import { groupBy } from '../../platform/batches.ts'
import type { InvestigationServices } from '../investigation-services.ts'
import { enterScope } from '../records/scope.ts'
import { mentionEntities } from './mention-entities.ts'

/**
 * Puts what new messages name into their owner's own memory, never into a case: indicators now, and
 * by the model, after the commit, the people, places and facts in what the user said.
 * Nothing is taken from a user who refuses learning.
 */
export async function extractFromMessages(
  services: InvestigationServices,
  write: ActorWrite,
  messages: { row: Message; text: string }[],
) {
  for (const [investigationId, group] of groupBy(messages, ({ row }) => row.investigationId)) {
    const scope = await enterScope(write, { investigationId, personal: true })
    const findings = group.map(({ row, text }) => ({ row, indicators: extractIndicators(text) }))
    if (
      findings.some(({ indicators }) => indicators.length > 0) &&
      (await mayLearnFrom(write.db, write.actor.userId))
    ) {
      await mentionEntities(write, scope, 'Message', findings)
    }
    services.extractLater(
      write,
      'Message',
      group.flatMap(({ row }) => (row.role === 'USER' ? row.id : [])),
    )
  }
}
