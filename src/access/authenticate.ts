import { GuardedField } from '../generated/prisma/enums.ts'
import { unauthenticated } from '../platform/errors.ts'
import type { AccessServices } from './access-services.ts'
import type { Actor, Credential } from './actor.ts'
import { hashSecret } from './api-keys.ts'
import { ROLE_PERMISSIONS } from './roles.ts'

const refused = () => unauthenticated('The key is unknown, revoked or expired.')

async function actorForKey(
  services: AccessServices,
  credential: Credential,
  secretHash: string,
): Promise<Actor> {
  const { db, keyring, accessClock } = services
  const readAt = accessClock.now()
  const key = await db.apiKey.findUnique({ where: { secretHash }, include: { user: true } })
  if (!key || key.revokedAt || key.user.disabledAt) throw refused()

  const { user, tenantId } = key
  const keyAllows = (permission: (typeof key.permissions)[number]) =>
    key.permissions.length === 0 || key.permissions.includes(permission)
  const policies = await db.fieldPolicy.findMany({ where: { tenantId } })
  const roleReads = (field: GuardedField) =>
    policies.find((policy) => policy.field === field)?.roles.includes(user.role) ??
    ROLE_PERMISSIONS[user.role].includes('READ_SENSITIVE')

  return {
    tenantId,
    userId: user.id,
    user,
    role: user.role,
    clearance: user.clearance,
    operator: key.operator,
    permissions: new Set(ROLE_PERMISSIONS[user.role].filter(keyAllows)),
    readableFields: new Set(keyAllows('READ_SENSITIVE') ? Object.values(GuardedField).filter(roleReads) : []),
    origin: 'PERSON',
    via: null,
    seal: await keyring.sealFor(tenantId),
    credential,
    keyId: key.id,
    expiresAt: key.expiresAt,
    readAt,
  }
}

const hasExpired = (actor: Actor) => actor.expiresAt !== null && actor.expiresAt.getTime() <= Date.now()

export async function authenticate(services: AccessServices, credential: Credential): Promise<Actor> {
  if (!credential.token) throw unauthenticated('Send a key in the header `Authorization: Bearer <key>`.')
  // Cached rights are only as good as our knowledge of what other replicas have changed.
  if (!services.changes.isCurrent()) await services.changes.refresh()
  const secretHash = hashSecret(credential.token)
  const actor = await services.actors.get('', secretHash, () => actorForKey(services, credential, secretHash))
  if (hasExpired(actor)) throw refused()
  return actor
}

export const isCurrent = ({ accessClock, changes }: AccessServices, actor: Actor) =>
  !accessClock.hasChangedSince(actor.tenantId, actor.readAt) && !hasExpired(actor) && changes.isCurrent()

/** The same actor with the rights that they have now. Free when nothing has changed. */
export async function currentActor(services: AccessServices, actor: Actor): Promise<Actor> {
  if (isCurrent(services, actor)) return actor
  return { ...(await authenticate(services, actor.credential)), origin: actor.origin, via: actor.via }
}
