import { z } from 'zod'
import { type Actor, requireSelfOrPrivacy } from '../../access/actor.ts'
import { requireUser } from '../../access/users.ts'
import { ConsentPurpose } from '../../generated/prisma/enums.ts'
import type { JournalServices } from '../../journal/journal.ts'
import { forgetLearned } from '../../memory/personal/learn-from-messages.ts'
import { newId } from '../../platform/ids.ts'
import { id, parseInput } from '../../platform/input.ts'

const recordConsentInput = z.object({
  userId: id.nullish(),
  purpose: z.enum(ConsentPurpose),
  granted: z.boolean(),
})

/** A refusal of learning also forgets the memories that were learned from the user's messages. */
export async function recordConsent(
  { journal }: JournalServices,
  actor: Actor,
  input: z.input<typeof recordConsentInput>,
) {
  const { userId: given, purpose, granted } = parseInput(recordConsentInput, input)
  requireSelfOrPrivacy(actor, given ?? actor.userId, 'WRITE_OWN')
  return journal.write(actor, async (write) => {
    const { id: userId, tenantId } = await requireUser(write.db, actor, given ?? actor.userId)
    const consent = await write.db.consent.create({
      data: { id: newId(), tenantId, userId, purpose, granted, createdAt: write.now },
    })
    write.created('Consent', { id: consent.id, ownerId: userId })
    if (purpose === 'LEARNING' && !granted) await forgetLearned(write, userId)
    return consent
  })
}
