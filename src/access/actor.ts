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
  expiresAt: Date | null
  /** The access clock when these rights were read. */
  readAt: number
}

export type ActorWrite = Write<Actor>

export function requirePermission(actor: Actor, permission: Permission) {
  if (!actor.permissions.has(permission)) {
    throw forbidden(`This needs the ${permission} permission, which your role or key does not have.`)
  }
}

/** Whether guarded text may be shown to, searched by, exported for or sent to a model for this actor. */
export const mayRead = (actor: Actor, guard: GuardedField | undefined) =>
  !guard || actor.readableFields.has(guard)

export function requireReadable(actor: Actor, guard: GuardedField | undefined) {
  if (!mayRead(actor, guard)) throw forbidden(`This needs a role that may read ${guard}.`)
}
