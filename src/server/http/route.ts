import type { IncomingMessage, ServerResponse } from 'node:http'
import type { CasemindError, ErrorCode } from '../../platform/errors.ts'
import type { Visitor } from '../caller.ts'

/** A route may throw a CasemindError, which is sent with its code's status. */
export type Route = (request: IncomingMessage, response: ServerResponse, visitor: Visitor) => unknown

/** By exact path. `*` takes every other. */
export type Routes = Record<string, Route>

const STATUS: Record<ErrorCode, number> = {
  BAD_USER_INPUT: 400,
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  CONFLICT: 409,
  LIMIT_EXCEEDED: 413,
  RATE_LIMITED: 429,
  INTERNAL: 500,
  UNAVAILABLE: 503,
}

export function sendJson(response: ServerResponse, status: number, body: unknown) {
  response.writeHead(status, {
    'content-type': 'application/json; charset=utf-8',
    'cache-control': 'no-store',
  })
  response.end(JSON.stringify(body))
}

/** In the shape of a GraphQL response, so that one client reads every failure the same way. */
export function sendError(response: ServerResponse, { code, message, details }: CasemindError) {
  if (response.headersSent) return void response.destroy()
  if (typeof details.retryAfter === 'number') response.setHeader('retry-after', details.retryAfter)
  if (code === 'UNAUTHENTICATED') response.setHeader('www-authenticate', 'Bearer')
  sendJson(response, STATUS[code], { errors: [{ message, extensions: { code, ...details } }] })
}
