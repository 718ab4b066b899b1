import type { IncomingMessage, ServerResponse } from 'node:http'

/** Lets the listed origins read responses, and says whether it has answered a preflight. Cookies are never allowed. */
export function applyCors(
  request: IncomingMessage,
  response: ServerResponse,
  origins: string[] = [],
): boolean {
  const { origin, 'access-control-request-headers': headers } = request.headers
  const isPreflight = request.method === 'OPTIONS'
  if (origins.length) response.setHeader('vary', 'Origin')
  if (origin && (origins.includes(origin) || origins.includes('*'))) {
    response.setHeader('access-control-allow-origin', origin)
    response.setHeader('access-control-expose-headers', 'Retry-After, X-Request-Id')
    if (isPreflight) {
      response.setHeader('access-control-allow-methods', 'GET, POST')
      response.setHeader('access-control-allow-headers', headers ?? '')
      response.setHeader('access-control-max-age', 600)
    }
  }
  if (isPreflight) response.writeHead(204).end()
  return isPreflight
}
