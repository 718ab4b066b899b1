import type { IncomingMessage, ServerResponse } from 'node:http'
import type { Actor } from '../../access/actor.ts'
import type { AgentServices } from '../../agent/agent-services.ts'
import { serveBackup } from '../../privacy/backup/serve-backup.ts'
import { serveTenantExport } from '../../privacy/tenant/serve-tenant-export.ts'
import type { Gate } from './gate.ts'
import type { Route, Routes } from './route.ts'

type Handler = (
  services: AgentServices,
  actor: Actor,
  request: IncomingMessage,
  response: ServerResponse,
  body: Buffer,
) => Promise<unknown>

/** The routes beside /graphql that serve data, under the same sign-in and limits. */
export function signedInRoutes(services: AgentServices, gate: Gate): Routes {
  const signedIn =
    (handle: Handler): Route =>
    async (request, response, visitor) => {
      const { caller, body } = await gate.admitRequest(request, response, visitor)
      if (!caller.actor) throw caller.refusal
      await handle(services, caller.actor, request, response, body)
    }

  return {
    '/backup': signedIn(serveBackup),
    '/tenant-export': signedIn(serveTenantExport),
    // The SDK is slow to load, and many servers never need it.
    '/mcp': signedIn(async (...call) => (await import('../../agent/mcp/mcp-endpoint.ts')).serveMcp(...call)),
  }
}
