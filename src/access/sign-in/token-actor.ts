import type { JWTPayload } from 'jose'
import type { User } from '../../generated/prisma/client.ts'
import type { Write } from '../../journal/write.ts'
import { unauthenticated } from '../../platform/errors.ts'
import { newId } from '../../platform/ids.ts'
import type { AccessServices } from '../access-services.ts'
import type { Credential, Standing } from '../actor.ts'
import { hashSecret, revokeKey } from '../api-keys.ts'
import { exceeds } from '../markings.ts'
import { lesserRole } from '../roles.ts'
import { changeUser, insertUser, reasonToStayAdmin } from '../users.ts'
import { actorFor } from './actor-for.ts'
import { erasedIdentity } from './erased-identity.ts'
import { type Identity, readClaims } from './read-claims.ts'
import { findTenant } from './tenant-resolver.ts'

/**
 * A user made beforehand is taken over by the identity with the same verified email. Their keys end:
 * whoever made those must not gain the rights or the conversations of the person now signing in.
 */
async function adoptOrCreate(write: Write, identity: Identity): Promise<User> {
  const { externalId, email, role, clearance } = identity
  const namesake = email
    ? await write.db.user.findFirst({
        where: { tenantId: write.actor.tenantId, email },
        include: { apiKeys: true },
      })
    : null
  if (namesake && identity.emailVerified && !namesake.externalId) {
    const { apiKeys, ...user } = namesake
    if (!apiKeys.some((key) => key.operator)) {
      for (const key of apiKeys) await revokeKey(write, key)
      return changeUser(write, user, { externalId, grantedAt: null })
    }
  }
  const address = email && identity.emailVerified && !namesake ? email : `${newId()}@oidc.invalid`
  const name = identity.name ?? email ?? 'Unnamed user'
  return insertUser(write, {
    externalId,
    email: address,
    name,
    role,
    clearance,
    grantedAt: identity.issuedAt,
  })
}

const isNewer = (identity: Identity, user: User) => !user.grantedAt || identity.issuedAt > user.grantedAt

/** The newest token sets the user's role and clearance, so that their keys follow the provider too. */
async function followClaims(write: Write, identity: Identity) {
  const { externalId, clearance, issuedAt } = identity
  const known = await write.db.user.findFirst({ where: { tenantId: write.actor.tenantId, externalId } })
  const erased = {
    tenantId: write.actor.tenantId,
    externalId: { startsWith: erasedIdentity(write.seal, externalId) },
    erasedAt: { gte: issuedAt },
  }
  if (!known && (await write.db.user.count({ where: erased })))
    throw unauthenticated('This user is disabled.')
  const user = known ?? (await adoptOrCreate(write, identity))
  if (user.disabledAt || !isNewer(identity, user)) return
  const role = (await reasonToStayAdmin(write.db, user)) ? user.role : identity.role
  const grant = { role, clearance, grantedAt: issuedAt }
  // A token that changes nothing must not wake every open subscription of the tenant.
  if (role === user.role && clearance === user.clearance) {
    await write.db.user.update({ where: { id: user.id }, data: grant })
  } else await changeUser(write, user, grant)
}

async function load(services: AccessServices, tenantName: string, identity: Identity): Promise<Standing> {
  const { db, journal, accessClock } = services
  const readAt = accessClock.now()
  const tenant = await findTenant(db, tenantName)
  if (!tenant) throw unauthenticated('The token names no tenant of this server.')
  const user = await db.user.findFirst({ where: { tenantId: tenant.id, externalId: identity.externalId } })
  if (user?.disabledAt) throw unauthenticated('This user is disabled.')
  if (!user || isNewer(identity, user)) {
    const author = { tenantId: tenant.id, userId: user?.id ?? null, via: 'oidc' }
    await journal.write(author, (write) => followClaims(write, identity))
    return load(services, tenantName, identity)
  }
  // An older token gets no more than it says, and no more than the user has now.
  const role = lesserRole(user.role, identity.role)
  if (!role) throw unauthenticated('Your role has changed since this token was issued. Sign in again.')
  const clearance = exceeds(user.clearance, identity.clearance) ? identity.clearance : user.clearance
  const actor = await actorFor(services, { ...user, role, clearance }, readAt)
  return { ...actor, expiresAt: identity.expiresAt }
}

export async function tokenActor(
  services: AccessServices,
  claims: JWTPayload,
  { token, header }: Credential,
) {
  const identity = readClaims(services.config, claims)
  const tenantName = (await services.resolveTenant?.({ header, claims })) || identity.tenantName || ''
  return services.tokenActors.get('', hashSecret(`${token} ${tenantName}`), () =>
    load(services, tenantName, identity),
  )
}
