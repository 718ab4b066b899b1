import { z } from 'zod'
import { type Actor, requirePermission, requireReadable } from '../../access/actor.ts'
import { ownedBy } from '../../access/policy.ts'
import { StoreScope } from '../../generated/prisma/enums.ts'
import type { Db } from '../../platform/database/database.ts'
import { badInput, notFound } from '../../platform/errors.ts'
import { id, sealedText } from '../../platform/input.ts'
import { storeItemKind } from './store-item-kind.ts'

const MAX_NAMESPACE_DEPTH = 16

export const storePlace = z.object({
  scope: z.enum(StoreScope).nullish(),
  sessionId: id.nullish(),
  namespace: z
    .array(sealedText(200))
    .max(MAX_NAMESPACE_DEPTH, `must have at most ${MAX_NAMESPACE_DEPTH} parts`)
    .nullish()
    .transform((parts) => parts ?? []),
})

export const storeAddress = storePlace.extend({ key: sealedText(1000) })

/** Paths are hashed as JSON lists, so no separator or spelling makes two of them one. */
export const pathHash = ({ seal }: Actor, purpose: 'key' | 'namespace', path: string[]) =>
  seal.hash(`store ${purpose}`, JSON.stringify(path))

/** The columns that say whose store is meant, with the session if it is a session's. */
export async function requireScope(db: Db, actor: Actor, place: z.output<typeof storePlace>) {
  const { sessionId = null } = place
  const scope: StoreScope = place.scope ?? (sessionId ? 'SESSION' : 'USER')
  if ((scope === 'SESSION') !== (sessionId !== null)) {
    throw badInput('sessionId', 'is needed for the SESSION scope, and for no other')
  }
  // Namespaces and keys are guarded text, and any look-up by them tells whether they exist.
  requireReadable(actor, storeItemKind.guard)
  requirePermission(actor, scope === 'ORGANISATION' ? 'READ_TEAM' : 'READ_OWN')
  const session = sessionId
    ? await db.session.findFirst({ where: { AND: ownedBy(actor), id: sessionId } })
    : null
  if (sessionId && !session) throw notFound('Session', sessionId)
  return { columns: { scope, sessionId, ownerId: scope === 'ORGANISATION' ? null : actor.userId }, session }
}
