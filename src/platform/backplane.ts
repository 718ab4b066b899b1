import type { DestinationStream } from 'pino'
import { type Cache, createCache } from './cache/cache.ts'
import type { Check } from './check.ts'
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
  checks: Check[]
  /** `['redis']` while a configured Redis is down, for the `degraded` list of an answer. */
  degraded(): string[]
  close(): Promise<void>
}

export async function openBackplane(config: Config, logDestination?: DestinationStream): Promise<Backplane> {
  const log = createLogger(config.logLevel, logDestination)
  const metrics = createMetrics(log)
  const local = {
    log,
    metrics,
    notices: createLocalNotices(log),
    events: createLocalEventLog(config, metrics),
  }
  // Both are loaded only where they are used, which keeps the default start short.
  const redis = config.redisUrl
    ? await (await import('./redis/open-redis.ts')).openRedis(config.redisUrl, config, local)
    : undefined
  const tracer = config.traceEndpoint
    ? (await import('./telemetry/open-telemetry.ts')).openTelemetry(
        config.traceEndpoint,
        config.traceServiceName,
      )
    : noTracer
  const { events, notices } = redis ?? local
  const cache = createCache(metrics, notices, redis?.cacheStore)

  return {
    log,
    metrics,
    tracer,
    events,
    notices,
    cache,
    limiter: createLimiter(metrics, redis?.openCounter),
    checks: redis ? [{ name: 'redis', check: redis.link.check }] : [],
    degraded: () => (redis && !redis.link.isUp ? ['redis'] : []),
    async close() {
      cache.close()
      await Promise.all([(redis ?? events).close(), tracer.close()])
    },
  }
}
