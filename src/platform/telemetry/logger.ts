import { type DestinationStream, type Logger, pino } from 'pino'
import type { Config } from '../config.ts'
import { describeError } from './describe-error.ts'

export type { Logger }

/** JSON lines on stderr, which leaves stdout to people. Log a failure as `log.error({ err }, 'What failed')`. */
export function createLogger(
  level: Config['logLevel'],
  destination: DestinationStream = process.stderr,
): Logger {
  return pino(
    {
      level,
      base: null,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError, error: describeError },
      hooks: {
        // Given an error and no message, pino would use the error's own message.
        logMethod(args, write) {
          if (args.length === 1 && typeof args[0] === 'object') write.call(this, args[0], 'No description')
          else write.apply(this, args)
        },
      },
    },
    destination,
  )
}
