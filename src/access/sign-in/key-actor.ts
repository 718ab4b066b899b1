import { notFound, unauthenticated } from '../../platform/errors.ts'
import type { AccessServices } from '../access-services.ts'
import type { Credential, KeyStanding, Standing } from '../actor.ts'
import { hashSecret } from '../api-keys.ts'
import { actorFor } from './actor-for.ts'
import { findTenant } from './tenant-resolver.ts'

const refused = () => unauthenticated('The key is unknown, revoked or expired.')

/** With `tenantName`, the key's user as they would stand in that tenant. */
async function load(services: AccessServices, secretHash: string, tenantName?: string): Promise<KeyStanding> {
  const { db, accessClock } = services
  const readAt = accessClock.now()
  const key = await db.apiKey.findFirst({
    where: { secretHash, revokedAt: null, user: { disabledAt: null, tenant: { deletedAt: null } } },
    include: { user: { include: { tenant: true } } },
  })
  if (!key) throw refused()
  const { tenant: home, ...user } = key.user
  const tenant = tenantName ? await findTenant(db, tenantName) : home
  if (!tenant) throw notFound('Tenant', '')
  const actor = await actorFor(services, { ...user, tenantId: tenant.id }, readAt, key)
  return { ...actor, tenantNames: [tenant.id, tenant.slug] }
}

/** `announce` is false for a renewal, which is no new request. */
export async function keyActor(
  services: AccessServices,
  secret: string,
  { header }: Credential,
  announce: boolean,
): Promise<Standing> {
  const { keyActors, journal, metrics, resolveTenant } = services
  const secretHash = hashSecret(secret)
  const own = await keyActors.get('', secretHash, () => load(services, secretHash))
  if (own.expiresAt && own.expiresAt.getTime() <= Date.now()) throw refused()

  const resolved = await resolveTenant?.({ header, claims: undefined })
  const named = resolved || header('x-tenant-id')?.trim()
  if (!named || own.tenantNames.includes(named)) return own

  const visit = { operation: 'READ', resourceType: 'Tenant', resourceId: named } as const
  if (!own.operator) {
    if (announce) {
      journal.note({ ...own, via: 'X-Tenant-Id' }, { ...visit, success: false })
      metrics.accessViolations.inc()
    }
    if (resolved) throw unauthenticated('The key belongs to another tenant.')
    return own
  }
  const guest = await keyActors.get('', hashSecret(`${secretHash} ${named}`), () =>
    load(services, secretHash, named),
  )
  for (const side of announce ? [own, guest] : []) {
    journal.note({ ...side, via: 'X-Tenant-Id' }, { ...visit, resourceId: guest.tenantId, success: true })
  }
  return guest
}
