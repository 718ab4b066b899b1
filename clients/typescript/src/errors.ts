export const ERROR_CODES = [
  'UNAUTHENTICATED',
  'FORBIDDEN',
  'NOT_FOUND',
  'BAD_USER_INPUT',
  'CONFLICT',
  'RATE_LIMITED',
  'LIMIT_EXCEEDED',
  'UNAVAILABLE',
  'INTERNAL',
] as const

export type ErrorCode = (typeof ERROR_CODES)[number]

export interface InputIssue {
  path: (string | number)[]
  message: string
}

/** An error as the server sends it. */
export interface WireError {
  message: string
  path?: readonly (string | number)[] | undefined
  extensions?: { code?: unknown; issues?: unknown; retryAfter?: unknown } | undefined
}

/** Every failure of a call. A server that cannot be reached is UNAVAILABLE. */
export class CasemindError extends Error {
  override readonly name = 'CasemindError'
  readonly code: ErrorCode
  /** For BAD_USER_INPUT: each wrong field. */
  readonly issues: InputIssue[]
  /** For RATE_LIMITED: the seconds to wait. */
  readonly retryAfter: number | undefined

  constructor({ message, extensions = {} }: WireError, options?: ErrorOptions) {
    super(message, options)
    this.code = ERROR_CODES.find((code) => code === extensions.code) ?? 'INTERNAL'
    this.issues = Array.isArray(extensions.issues) ? extensions.issues : []
    this.retryAfter = typeof extensions.retryAfter === 'number' ? extensions.retryAfter : undefined
  }
}

export const unreachable = (url: string, cause?: unknown) =>
  new CasemindError(
    { message: `No Casemind server answers at ${url}.`, extensions: { code: 'UNAVAILABLE' } },
    { cause },
  )
