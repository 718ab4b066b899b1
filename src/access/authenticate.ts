import { unauthenticated } from '../platform/errors.ts'
import type { AccessServices } from './access-services.ts'
import type { Actor, Credential } from './actor.ts'
import { keyActor } from './sign-in/key-actor.ts'
import { tokenActor } from './sign-in/token-actor.ts'

const JWT = /^eyJ[\w-]+\.[\w-]+\.[\w-]*$/

async function identify(services: AccessServices, credential: Credential, announce: boolean): Promise<Actor> {
  const { token } = credential
  if (!token) throw unauthenticated('Send a key in the header `Authorization: Bearer <key>`.')
  // Cached rights are only as good as our knowledge of what other replicas have changed.
  if (!services.changes.isCurrent()) await services.changes.refresh()
  const standing =
    services.verifyToken && JWT.test(token)
      ? await tokenActor(services, await services.verifyToken(token), credential)
      : await keyActor(services, token, credential, announce)
  return { ...standing, credential }
}

export async function authenticate(services: AccessServices, credential: Credential): Promise<Actor> {
  const actor = await identify(services, credential, true)
  if (actor.keyId) services.keyUse.note(actor.keyId)
  return actor
}

export const isCurrent = ({ accessClock, changes }: AccessServices, actor: Actor) =>
  !accessClock.hasChangedSince(actor.tenantId, actor.readAt) &&
  !accessClock.hasChangedSince(actor.homeTenantId, actor.readAt) &&
  (actor.expiresAt === null || actor.expiresAt.getTime() > Date.now()) &&
  changes.isCurrent()

/** The same actor with the rights that they have now. Free when nothing has changed. */
export async function currentActor(services: AccessServices, actor: Actor): Promise<Actor> {
  if (isCurrent(services, actor)) return actor
  return { ...(await identify(services, actor.credential, false)), origin: actor.origin, via: actor.via }
}
