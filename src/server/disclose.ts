import type { Logger } from 'pino'
import { CasemindError, invalidInput } from '../platform/errors.ts'

/** What a caller learns of an error that the code did not expect. */
export function disclose(log: Logger, error: unknown): CasemindError {
  if (error instanceof Error && /invalid byte sequence for encoding/.test(error.message)) {
    return invalidInput([
      { path: [], message: 'A filter or an id holds a NUL character, which is not allowed there.' },
    ])
  }
  log.error({ err: error }, 'A request failed')
  return new CasemindError('INTERNAL', 'Something went wrong on the server. Its log has the cause.')
}
