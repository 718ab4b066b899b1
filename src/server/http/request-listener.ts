import type { IncomingMessage, ServerResponse } from 'node:http'
import { CasemindError } from '../../platform/errors.ts'
import type { Platform } from '../../platform/platform.ts'
import { disclose } from '../disclose.ts'
import { applyCors } from './apply-cors.ts'
import { type Routes, sendError } from './route.ts'
import { pathOf, visitorOf } from './visitor-of.ts'

/** Routes a request, and gives every one its id, its metrics and a coded answer when it fails. */
export function requestListener({ config, log, metrics }: Platform, routes: Routes) {
  const byPath = new Map(Object.entries(routes))
  const open = new Set<ServerResponse>()

  function measure(request: IncomingMessage, response: ServerResponse, route: string) {
    const { socket } = request
    const writtenBefore = socket.bytesWritten
    metrics.inFlight.set(open.add(response).size)
    response.once('close', () => {
      open.delete(response)
      metrics.inFlight.set(open.size)
      metrics.httpResponses.inc({ route, status: response.statusCode })
      metrics.requestSize.observe({ route }, Number(request.headers['content-length'] ?? 0))
      metrics.responseSize.observe({ route }, Math.max(0, socket.bytesWritten - writtenBefore))
    })
  }

  async function listener(request: IncomingMessage, response: ServerResponse) {
    const path = pathOf(request)
    const route = byPath.has(path) ? path : '*'
    const visitor = visitorOf(request, config)
    measure(request, response, route)
    response.setHeader('x-request-id', visitor.requestId).setHeader('x-content-type-options', 'nosniff')
    try {
      if (applyCors(request, response, config.corsOrigins)) return
      const handle = byPath.get(route)
      if (!handle) throw new CasemindError('NOT_FOUND', 'Nothing is served here. The API is at /graphql.')
      await handle(request, response, visitor)
    } catch (error) {
      const failure = disclose(log, visitor.requestId, error)
      metrics.requestErrors.inc({ class: 'public', code: failure.code })
      log.info({ requestId: visitor.requestId, route, codes: [failure.code] }, 'Request refused')
      sendError(response, failure)
    }
  }

  /** Cut, not completed, so that clients reconnect to another replica and resume. */
  function cutEventStreams() {
    for (const response of open)
      if (response.getHeader('content-type') === 'text/event-stream' && !response.writableEnded)
        response.socket?.destroySoon()
  }

  return { listener, cutEventStreams }
}
