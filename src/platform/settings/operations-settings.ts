import { choice, toggle, url } from './setting.ts'

export const operationsSettings = {
  redisUrl: url('REDIS_URL', 'redis', 'rediss'),
  rateLimits: toggle('CASEMIND_RATE_LIMITS', 'on'),
  logLevel: choice('CASEMIND_LOG_LEVEL', ['debug', 'info', 'warn', 'error', 'silent'], 'info'),
}
