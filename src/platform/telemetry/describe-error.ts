import { hasCode } from '../errors.ts'

interface ErrorDescription {
  type: string
  message?: string
  code?: string | number
  status?: number
  frames?: string[]
  cause?: ErrorDescription
}

const MAX_CAUSES = 3
const MAX_FRAMES = 8

function framesOf({ stack = '', message }: Error) {
  // A message may hold lines that look like frames, so it is cut off before any line is kept.
  const start = stack.indexOf(message)
  if (start < 0) return []
  return stack
    .slice(start + message.length)
    .split('\n')
    .filter((line) => /^ {4}at .+:\d+:\d+\)?$/.test(line))
    .slice(0, MAX_FRAMES)
    .map((line) => line.trim())
}

/**
 * What may be logged of an error. Prisma, parsers and model servers quote their input in messages,
 * so a message is kept only where Casemind or the operating system wrote all of it.
 */
export function describeError(error: unknown, depth = 0): ErrorDescription {
  if (!(error instanceof Error)) return { type: typeof error }
  const description: ErrorDescription = { type: error.constructor.name }
  if (hasCode(error, 'UNAVAILABLE') || ('syscall' in error && 'address' in error))
    description.message = error.message
  if ('code' in error && (typeof error.code === 'number' || typeof error.code === 'string'))
    if (/^\w{1,48}$/.test(String(error.code))) description.code = error.code
  if ('status' in error && typeof error.status === 'number') description.status = error.status
  description.frames = framesOf(error)
  if (error.cause && depth < MAX_CAUSES) description.cause = describeError(error.cause, depth + 1)
  return description
}
