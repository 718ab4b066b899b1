import { once } from 'node:events'
import { createBreaker } from '../breaker.ts'
import type { Config } from '../config.ts'
import { unavailable } from '../errors.ts'
import type { Logger } from '../telemetry/logger.ts'
import type { Metrics } from '../telemetry/metrics.ts'
import { createClient, primariesOf, type RedisClient } from './create-client.ts'

/** The two connections that a replica holds to Redis, however many subscribers it serves. */
export interface RedisLink {
  readonly client: RedisClient
  readonly subscriber: RedisClient
  /** Starts every key and channel. */
  readonly prefix: string
  readonly isUp: boolean
  /** Throws UNAVAILABLE, and at once while Redis is known to be down. */
  run<Result>(command: (client: RedisClient) => Promise<Result>): Promise<Result>
  /** Throws a message for the operator unless Redis takes a write. */
  check(): Promise<void>
  close(): void
}

const HEARTBEAT_MS = 500

/** Resolves when Redis is ready or has had its time: a replica starts without it, and joins later. */
export async function openRedisLink(
  url: URL,
  config: Config,
  telemetry: { log: Logger; metrics: Metrics },
): Promise<RedisLink> {
  const [client, subscriber] = [createClient(url, config), createClient(url, config)]
  const { redisPrefix: prefix, redisTimeout: timeoutMs } = config
  // Redis words these errors itself, and is sent no text to quote.
  let lastProblem = 'it has not answered yet'
  const remember = (error: Error) => {
    lastProblem = error.message
  }
  for (const connection of [client, subscriber]) connection.on('error', remember).on('node error', remember)

  // One failure opens the circuit and only the heartbeat tries it again, so no request waits twice.
  const breaker = createBreaker(telemetry, {
    name: 'redis',
    timeoutMs,
    failures: 1,
    pauseMs: HEARTBEAT_MS,
    isOutage: (error) => !(error instanceof Error && /^(OOM|ERR|NOPERM|WRONGTYPE) /.test(error.message)),
  })
  const ping = () =>
    Promise.all([
      client.ping(),
      ...primariesOf(client).flatMap((node) => (node === client ? [] : node.ping())),
    ])
  const beat = () => breaker.run(ping).catch(() => {})

  const signal = AbortSignal.timeout(timeoutMs)
  await Promise.allSettled([client, subscriber].map((connection) => once(connection, 'ready', { signal })))
  await beat()
  const heartbeat = setInterval(beat, HEARTBEAT_MS).unref()

  async function run<Result>(command: (client: RedisClient) => Promise<Result>) {
    try {
      if (!breaker.isOpen) return await breaker.run(() => command(client))
    } catch (error) {
      if (error instanceof Error) remember(error)
    }
    throw unavailable('Redis cannot be reached. Try again shortly.')
  }

  return {
    client,
    subscriber,
    prefix,
    run,
    get isUp() {
      return !breaker.isOpen
    },
    async check() {
      await run(() => client.set(`${prefix}check`, '1', 'PX', timeoutMs)).catch(() => {
        throw unavailable(
          `Redis at ${url.host} cannot be used (${lastProblem}). Start it, or correct REDIS_URL.`,
        )
      })
    },
    close() {
      clearInterval(heartbeat)
      client.disconnect()
      subscriber.disconnect()
    },
  }
}
