import { choice, duration, integer, toggle, url } from './setting.ts'

export const operationsSettings = {
  redisUrl: url('REDIS_URL', 'redis', 'rediss'),
  eventLogLength: integer('CASEMIND_EVENT_LOG_LENGTH', 20_000, 10),
  eventLogLifetime: duration('CASEMIND_EVENT_LOG_LIFETIME', '15m'),
  rateLimits: toggle('CASEMIND_RATE_LIMITS', 'on'),
  logLevel: choice('CASEMIND_LOG_LEVEL', ['debug', 'info', 'warn', 'error', 'silent'], 'info'),
}
