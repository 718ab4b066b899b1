import { initContextCache } from '@pothos/core'
import type { Actor, Credential } from '../access/actor.ts'
import { audited } from '../access/audit.ts'
import { authenticate } from '../access/authenticate.ts'
import type { AgentServices } from '../agent/agent-services.ts'
import type { Context } from '../graphql/context.ts'
import { hasCode } from '../platform/errors.ts'
import { isId } from '../platform/ids.ts'

declare module '../graphql/context.ts' {
  interface Context {
    app: AgentServices
    actor: Actor
  }
}

export function credentialFrom(header: Credential['header']): Credential {
  return {
    token: header('authorization')
      ?.replace(/^\s*Bearer\s+/i, '')
      .trim(),
    header,
  }
}

const idOrNull = (value: unknown) => (isId(value) ? value : null)

export function contextFor(app: AgentServices, signedIn: Actor): Context {
  return {
    ...initContextCache(),
    app,
    db: app.db,
    actor: signedIn,
    rights() {
      return this.actor
    },
    audit({ field, resourceId, investigationId, ...call }, resolve) {
      this.actor = { ...this.actor, via: field }
      const attempt = {
        ...call,
        resourceId: idOrNull(resourceId),
        investigationId: idOrNull(investigationId),
      }
      return audited(app, this.actor, attempt, resolve)
    },
  }
}

/** Without a valid credential only introspection works: every root field is audited, which refuses. */
export async function requestContext(app: AgentServices, credential: Credential) {
  try {
    return contextFor(app, await authenticate(app, credential))
  } catch (error) {
    if (!hasCode(error, 'UNAUTHENTICATED')) throw error
    return { audit: () => Promise.reject(error) }
  }
}
