import { initContextCache } from '@pothos/core'
import type { Actor } from '../access/actor.ts'
import { audited } from '../access/audit.ts'
import type { AgentServices } from '../agent/agent-services.ts'
import type { Context } from '../graphql/context.ts'
import { isId } from '../platform/ids.ts'
import type { Caller } from './caller.ts'

declare module '../graphql/context.ts' {
  interface Context {
    app: AgentServices
    actor: Actor
  }
}

const idOrNull = (value: unknown) => (isId(value) ? value : null)

function contextFor(app: AgentServices, signedIn: Actor): Context {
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
export const requestContext = (app: AgentServices, caller: Caller): Partial<Context> =>
  caller.actor ? contextFor(app, caller.actor) : { audit: () => Promise.reject(caller.refusal) }
