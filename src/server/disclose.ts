import { isDatabaseOutage } from '../platform/database/is-database-outage.ts'
import { CasemindError, invalidInput, unavailable } from '../platform/errors.ts'
import type { Logger } from '../platform/telemetry/logger.ts'

/** What a caller learns of an error. One that the code did not expect is logged under the request's id. */
export function disclose(log: Logger, requestId: string, error: unknown): CasemindError {
  if (error instanceof CasemindError) return error
  if (isDatabaseOutage(error)) return unavailable('The database cannot be reached. Try again shortly.')
  if (error instanceof Error && /invalid byte sequence for encoding/.test(error.message)) {
    return invalidInput([
      { path: [], message: 'A filter or an id holds a NUL character, which is not allowed there.' },
    ])
  }
  log.error({ err: error, requestId }, 'A request failed')
  return new CasemindError('INTERNAL', 'Something went wrong on the server. Its log has the cause.', {
    requestId,
  })
}
