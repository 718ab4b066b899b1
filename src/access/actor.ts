import type { User } from '../generated/prisma/client.ts'
import type { GuardedField, Origin, Permission, Role, Tlp } from '../generated/prisma/enums.ts'
import type { Rights } from '../graphql/context.ts'
import type { Author } from '../journal/entry.ts'
import type { Write } from '../journal/write.ts'
import { forbidden } from '../platform/errors.ts'
import type { Seal } from '../platform/sealing/seal.ts'

/** What a request presents: its bearer token, and its headers or WebSocket connection parameters. */
export interface Credential {
  token: string | undefined
  header(name: string): string | undefined
}

/** Who is asking, with their rights at one moment. Anything long-lived renews it with `currentActor`. */
export interface Actor extends Rights, Author {
  /** Where the credential belongs. It differs from `tenantId` only for the operator in another tenant. */
  homeTenantId: string
  userId: string
  user: User
  role: Role
  clearance: Tlp
  /** Recorded on what the actor writes. A tool or an import acts as `{ ...actor, origin }`. */
  origin: Origin
  seal: Seal
  credential: Credential
  /** The API key's id, when the credential is one. */
  keyId: string | null
  /** The permissions that the key is limited to. Empty when it is not. */
  keyLimit: Permission[]
  expiresAt: Date | null
  /** The access clock when these rights were read. */
  readAt: number
}

/** What is cached of an actor: all that does not come with the request. */
export type Standing = Omit<Actor, 'credential'>

export interface KeyStanding extends Standing {
  /** The id and the slug of its tenant. */
  tenantNames: string[]
}

export type ActorWrite = Write<Actor>

export function requirePermission(actor: Actor, permission: Permission) {
  if (!actor.permissions.has(permission)) {
    throw forbidden(`This needs the ${permission} permission, which your role or key does not have.`)
  }
}

export function requireOperator(actor: Actor) {
  if (!actor.operator) throw forbidden("This needs the operator's key.")
}

/** For what everybody may do to their own data, and MANAGE_PRIVACY to anybody's. */
export const requireSelfOrPrivacy = (actor: Actor, userId: string, own: Permission) =>
  requirePermission(actor, userId === actor.userId && actor.permissions.has(own) ? own : 'MANAGE_PRIVACY')

/** Whether guarded text may be shown to, searched by, exported for or sent to a model for this actor. */
export const mayRead = (actor: Actor, guard: GuardedField | undefined) =>
  !guard || actor.readableFields.has(guard)

export function requireReadable(actor: Actor, guard: GuardedField | undefined) {
  if (!mayRead(actor, guard)) throw forbidden(`This needs a role that may read ${guard}.`)
}
