import type { DestinationStream } from 'pino'
import { type Cache, createCache } from './cache/cache.ts'
import type { Config } from './config.ts'
import type { EventLog } from './events/event-log.ts'
import { createLocalEventLog } from './events/local-event-log.ts'
import { createLimiter, type Limiter } from './limiter/limiter.ts'
import { createLocalNotices, type Notices } from './notices/notices.ts'
import { createLogger, type Logger } from './telemetry/logger.ts'
import { createMetrics, type Metrics } from './telemetry/metrics.ts'
import { noTracer, type Tracer } from './telemetry/tracer.ts'

/** Everything that an app can lose without losing data: in the process, or shared through Redis. */
export interface Backplane {
  log: Logger
  metrics: Metrics
  tracer: Tracer
  events: EventLog
  notices: Notices
  cache: Cache
  limiter: Limiter
  close(): Promise<void>
}

export async function openBackplane(config: Config, logDestination?: DestinationStream): Promise<Backplane> {
  const log = createLogger(config.logLevel, logDestination)
  const metrics = createMetrics(log)
  const notices = createLocalNotices(log)
  const events = createLocalEventLog(config, metrics)
  const cache = createCache(metrics, notices)
  return {
    log,
    metrics,
    tracer: noTracer,
    events,
    notices,
    cache,
    limiter: createLimiter(metrics),
    async close() {
      cache.close()
      await events.close()
    },
  }
}
