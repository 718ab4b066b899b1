import type { Actor, Credential } from '../access/actor.ts'
import type { CasemindError } from '../platform/errors.ts'

/** One request or socket, before it has signed in. */
export interface Visitor {
  requestId: string
  /** The client's address, worked out only when a limit needs it. */
  address(): string
  credential: Credential
}

export type Caller = Visitor & ({ actor: Actor } | { actor?: undefined; refusal: CasemindError })

/** What limits are counted against: the API key, or the user when the credential is a token. */
export const keyOf = (actor: Actor) => actor.keyId ?? actor.userId

export function credentialFrom(header: Credential['header']): Credential {
  const token = header('authorization')?.replace(/^\s*Bearer\s+/i, '')
  return { token: token?.trim(), header }
}
