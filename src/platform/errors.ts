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

/** A failure that the caller may read. Any other error is masked before it leaves the server. */
export class CasemindError extends Error {
  readonly code: ErrorCode
  /** Sent to the caller beside the code, as GraphQL extensions. */
  readonly details: Record<string, unknown>

  constructor(code: ErrorCode, message: string, details: Record<string, unknown> = {}) {
    super(message)
    this.name = 'CasemindError'
    this.code = code
    this.details = details
  }
}

export const hasCode = (error: unknown, ...codes: ErrorCode[]): error is CasemindError =>
  error instanceof CasemindError && codes.includes(error.code)

export const unauthenticated = (message: string) => new CasemindError('UNAUTHENTICATED', message)
export const forbidden = (message: string) => new CasemindError('FORBIDDEN', message)
export const conflict = (message: string, details?: Record<string, unknown>) =>
  new CasemindError('CONFLICT', message, details)
export const limitExceeded = (message: string) => new CasemindError('LIMIT_EXCEEDED', message)
export const unavailable = (message: string) => new CasemindError('UNAVAILABLE', message)

/** Also the answer for a record that the caller may not see: the two must look the same. */
export const notFound = (resourceType: string, resourceId: string) =>
  new CasemindError('NOT_FOUND', `No ${resourceType} with that id exists, or you may not see it.`, {
    resourceType,
    resourceId,
  })

export function invalidInput(issues: InputIssue[]) {
  const lines = issues.map(({ path, message }) => (path.length ? `${path.join('.')}: ${message}` : message))
  return new CasemindError('BAD_USER_INPUT', lines.join('; '), { issues })
}

/** `field` is a dotted path from the operation's input, such as `messages.2.content`. */
export const badInput = (field: string, message: string) =>
  invalidInput([
    { path: field.split('.').map((part) => (/^\d+$/.test(part) ? Number(part) : part)), message },
  ])
