import { z } from 'zod'
import { choice, duration, integer, optional, toggle, url, withDefault } from './setting.ts'

export const operationsSettings = {
  redisUrl: url('REDIS_URL', 'redis', 'rediss', 'redis+cluster', 'rediss+cluster'),
  redisCaFile: optional('CASEMIND_REDIS_CA_FILE', 'the path of a PEM file', z.string()),
  redisPrefix: withDefault(
    'CASEMIND_REDIS_PREFIX',
    'letters, digits and any of _ - . :',
    z.string().regex(/^[\w.:-]+$/),
    'casemind:',
  ),
  redisTimeout: duration('CASEMIND_REDIS_TIMEOUT', '2s'),
  eventLogLength: integer('CASEMIND_EVENT_LOG_LENGTH', 20_000, 10),
  eventLogLifetime: duration('CASEMIND_EVENT_LOG_LIFETIME', '15m'),
  rateLimits: toggle('CASEMIND_RATE_LIMITS', 'on'),
  logLevel: choice('CASEMIND_LOG_LEVEL', ['debug', 'info', 'warn', 'error', 'silent'], 'info'),
  traceEndpoint: url('OTEL_EXPORTER_OTLP_ENDPOINT', 'http', 'https'),
  traceServiceName: withDefault('OTEL_SERVICE_NAME', 'a name', z.string(), 'casemind'),
}
