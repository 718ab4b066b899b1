import { z } from 'zod'
import { choice, duration, integer, json, optional, timeout, toggle, url, withDefault } from './setting.ts'

const RATE = /^([1-9]\d*)\/([smh])(?:\+(\d+))?$/
const WINDOW_SECONDS: Record<string, number> = { s: 1, m: 60, h: 3600 }

const rateText = z
  .string()
  .regex(RATE)
  .transform((text) => {
    const [, points, unit = '', burst = 0] = RATE.exec(text) ?? []
    return { points: Number(points), seconds: WINDOW_SECONDS[unit] ?? 1, burst: Number(burst) }
  })

const rate = (name: string, fallback: string) =>
  withDefault(name, 'a rate with an optional burst, such as 60/m or 100/s+5000', rateText, fallback)

const origins = z
  .string()
  .transform((text) => text.split(/[\s,]+/).filter(Boolean))
  .refine((list) => list.every((origin) => origin === '*' || URL.parse(origin)?.origin === origin))

export const operationsSettings = {
  redisUrl: url('REDIS_URL', 'redis', 'rediss', 'redis+cluster', 'rediss+cluster'),
  redisCaFile: optional('CASEMIND_REDIS_CA_FILE', 'the path of a PEM file', z.string()),
  redisPrefix: withDefault(
    'CASEMIND_REDIS_PREFIX',
    'letters, digits and any of _ - . :',
    z.string().regex(/^[\w.:-]+$/),
    'casemind:',
  ),
  redisTimeout: timeout('CASEMIND_REDIS_TIMEOUT', '2s'),
  eventLogLength: integer('CASEMIND_EVENT_LOG_LENGTH', 20_000, 10),
  eventLogLifetime: duration('CASEMIND_EVENT_LOG_LIFETIME', '15m'),
  databaseProbeTimeout: timeout('CASEMIND_DATABASE_PROBE_TIMEOUT', '3s'),

  rateLimits: toggle('CASEMIND_RATE_LIMITS', 'on'),
  keyRate: rate('CASEMIND_RATE_LIMIT_KEY', '100/s+10000'),
  tenantRate: rate('CASEMIND_RATE_LIMIT_TENANT', '500/s+30000'),
  classRates: json(
    'CASEMIND_RATE_LIMIT_CLASSES',
    'a rate for each operation class, such as {"agent":"10/s+500"}',
    z.record(z.string(), rateText),
    '{"agent":"20/s+3000","admin":"50/s+5000"}',
  ),
  anonymousRate: rate('CASEMIND_RATE_LIMIT_ANONYMOUS', '20/s+1000'),
  failedSignInRate: rate('CASEMIND_RATE_LIMIT_FAILED_SIGN_INS', '60/m'),
  trustedProxies: integer('CASEMIND_TRUSTED_PROXIES', 0, 0, 10),

  maxBodyBytes: integer('CASEMIND_MAX_BODY_BYTES', 150 * 2 ** 20, 1024, 500 * 2 ** 20),
  maxMessageBytes: integer('CASEMIND_MAX_MESSAGE_BYTES', 16 * 2 ** 20, 1024, 500 * 2 ** 20),
  maxQueryFields: integer('CASEMIND_MAX_QUERY_FIELDS', 2000, 100),
  maxQueryDepth: integer('CASEMIND_MAX_QUERY_DEPTH', 15, 2, 100),
  maxQueryAliases: integer('CASEMIND_MAX_QUERY_ALIASES', 100, 0),
  maxQueryCost: integer('CASEMIND_MAX_QUERY_COST', 1_000_000),
  maxSubscriptionsPerConnection: integer('CASEMIND_MAX_SUBSCRIPTIONS_PER_CONNECTION', 100),
  maxSubscriptionsPerKey: integer('CASEMIND_MAX_SUBSCRIPTIONS_PER_KEY', 5000),
  socketSignInTimeout: timeout('CASEMIND_SOCKET_SIGN_IN_TIMEOUT', '5s'),
  corsOrigins: optional(
    'CASEMIND_CORS_ORIGINS',
    'origins with no path, such as https://soc.example.com, separated by commas; or *',
    origins,
  ),
  persistedOperationsFile: optional('CASEMIND_PERSISTED_OPERATIONS', 'the path of a JSON file', z.string()),
  persistedOperationsOnly: toggle('CASEMIND_PERSISTED_OPERATIONS_ONLY', 'off'),

  metricsToken: optional('CASEMIND_METRICS_TOKEN', 'any text of 16 or more characters', z.string().min(16)),
  logLevel: choice('CASEMIND_LOG_LEVEL', ['debug', 'info', 'warn', 'error', 'silent'], 'info'),
  traceEndpoint: url('OTEL_EXPORTER_OTLP_ENDPOINT', 'http', 'https'),
  traceServiceName: withDefault('OTEL_SERVICE_NAME', 'a name', z.string(), 'casemind'),
}
