import { z } from 'zod'
import { type Actor, requirePermission } from '../../access/actor.ts'
import { markingsUpTo } from '../../access/markings.ts'
import { requireUser } from '../../access/users.ts'
import type { LegalHold } from '../../generated/prisma/client.ts'
import type { JournalServices } from '../../journal/journal.ts'
import { notFound } from '../../platform/errors.ts'
import { newId } from '../../platform/ids.ts'
import { id, parseInput, sealedText } from '../../platform/input.ts'
import type { Seal } from '../../platform/sealing/seal.ts'

const holdText = z.object({ reason: z.string() })

export const reasonFor = (seal: Seal, hold: LegalHold) =>
  holdText.parse(seal.open(`LegalHold:${hold.id}`, hold.sealed)).reason

const placeLegalHoldInput = z
  .object({ investigationId: id.nullish(), userId: id.nullish(), reason: sealedText(2000) })
  .refine(({ investigationId, userId }) => !investigationId || !userId, {
    path: ['userId'],
    error: 'cannot go with investigationId. Place two holds',
  })

export async function placeLegalHold(
  { journal }: JournalServices,
  actor: Actor,
  input: z.input<typeof placeLegalHoldInput>,
) {
  requirePermission(actor, 'MANAGE_PRIVACY')
  const { investigationId = null, userId = null, reason } = parseInput(placeLegalHoldInput, input)
  const { tenantId } = actor
  return journal.write(actor, async (write) => {
    if (userId) await requireUser(write.db, actor, userId)
    // A privacy officer reads no case, and a deleted case may be the very one to keep.
    const cleared = { tenantId, tlp: { in: markingsUpTo(actor.clearance) } }
    if (
      investigationId &&
      !(await write.db.investigation.count({ where: { AND: cleared, id: investigationId } }))
    ) {
      throw notFound('Investigation', investigationId)
    }
    const holdId = newId()
    const sealed = write.seal.seal(`LegalHold:${holdId}`, { reason })
    const hold = await write.db.legalHold.create({
      data: { id: holdId, tenantId, investigationId, userId, sealed, createdAt: write.now },
    })
    write.created('LegalHold', hold)
    return hold
  })
}

export async function releaseLegalHold({ journal }: JournalServices, actor: Actor, holdId: string) {
  requirePermission(actor, 'MANAGE_PRIVACY')
  return journal.write(actor, async (write) => {
    const before = await write.db.legalHold.findFirst({
      where: { id: id.parse(holdId), tenantId: actor.tenantId },
    })
    if (!before) throw notFound('LegalHold', holdId)
    if (before.releasedAt) return before
    const after = await write.db.legalHold.update({
      where: { id: before.id },
      data: { releasedAt: write.now },
    })
    write.updated('LegalHold', before, after)
    return after
  })
}
