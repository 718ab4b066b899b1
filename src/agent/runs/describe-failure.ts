import { isDatabaseOutage } from '../../platform/database/is-database-outage.ts'
import { CasemindError, type ErrorCode } from '../../platform/errors.ts'

/** What an event may say of an error. Only our own errors are fit to be read by a client or a model. */
export const describeFailure = (error: unknown): { code: ErrorCode; message: string } =>
  error instanceof CasemindError
    ? { code: error.code, message: error.message }
    : isDatabaseOutage(error)
      ? { code: 'UNAVAILABLE', message: 'The database cannot be reached. Try again shortly.' }
      : { code: 'INTERNAL', message: 'Something went wrong on the server. Its log has the details.' }
