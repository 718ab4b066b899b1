import type { IncomingMessage, ServerResponse } from 'node:http'
import type { AccessServices } from '../../access/access-services.ts'
import type { Visitor } from '../caller.ts'
import { createRateLimits } from '../limits/rate-limits.ts'
import { createSignIn } from '../limits/sign-in.ts'
import { bodyReader } from './body-reader.ts'

/** What every request for data passes first, on any route or socket. */
export function createGate(services: AccessServices) {
  const signIn = createSignIn(services)
  const rateLimits = createRateLimits(services)
  const readBody = bodyReader(services.config)

  async function admit(visitor: Visitor) {
    const caller = await signIn(visitor)
    await rateLimits.takeRequest(caller)
    return caller
  }

  return {
    rateLimits,
    admit,
    /** The body is read last, since how much of it is accepted depends on who is calling. */
    async admitRequest(request: IncomingMessage, response: ServerResponse, visitor: Visitor) {
      const caller = await admit(visitor)
      return { caller, body: await readBody(request, response, caller) }
    },
  }
}

export type Gate = ReturnType<typeof createGate>
