import { Socket } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { CircuitState, ConsecutiveBreaker, circuitBreaker, handleWhen } from 'cockatiel'
import pg from 'pg'
import { type Config, StartupError } from '../config.ts'

const PROBE_EVERY_MS = 1000
const TOO_MANY_CONNECTIONS = '53300'
/** How much longer than the server's own time limit a statement may go unanswered. */
const SILENCE_MARGIN_MS = 5000

/** PostgreSQL's own code for a failed connection, which Prisma keeps when it wraps the error. */
const outage = () => Object.assign(new Error('The database does not answer.'), { code: '08006' })

/**
 * A frozen server accepts connections and never answers, and a slow statement looks the same. So a
 * probe on a connection of its own decides: when it fails twice, every other connection is cut.
 */
function watchServer(url: string, timeoutMs: number) {
  const probe = new pg.Pool({
    connectionString: url,
    max: 1,
    connectionTimeoutMillis: timeoutMs,
    query_timeout: timeoutMs,
    allowExitOnIdle: true,
  }).on('error', () => {})
  const circuit = circuitBreaker(
    handleWhen((error) => !(error instanceof pg.DatabaseError && error.code === TOO_MANY_CONNECTIONS)),
    { halfOpenAfter: 0, breaker: new ConsecutiveBreaker(2) },
  )
  const sockets = new Set<Socket>()
  circuit.onBreak(() => {
    for (const socket of sockets) socket.destroy(outage())
  })

  return {
    openSocket() {
      const socket = new Socket().once('close', () => sockets.delete(socket))
      sockets.add(socket)
      if (circuit.state !== CircuitState.Closed) setImmediate(() => socket.destroy(outage()))
      return socket
    },
    async probeUntil(isDone: () => boolean) {
      while (!isDone()) {
        await circuit.execute(() => probe.query('SELECT 1')).catch(() => {})
        await sleep(PROBE_EVERY_MS, undefined, { ref: false })
      }
      await probe.end()
    },
  }
}

function socketOf(client: pg.PoolClient) {
  const stream = client instanceof pg.Client && client.connection.stream
  return stream instanceof Socket ? stream : undefined
}

/** For work that may take hours, such as a migration. Release the client with `true`, so that it is not reused. */
export async function liftTimeLimit(client: pg.PoolClient) {
  socketOf(client)?.setTimeout(0)
  await client.query('SET statement_timeout = 0')
}

/**
 * node-postgres's own `query_timeout` would hand a connection back to the pool in the middle of its
 * transaction, for the next user to commit. A connection that has gone silent is destroyed instead.
 */
function cutWhenSilent(client: pg.PoolClient, timeoutMs: number) {
  // A connection that fails while it is lent out reports through its statement.
  client.on('error', () => {})
  const socket = socketOf(client)
  socket?.setTimeout(timeoutMs).on('timeout', () => {
    if ('readyForQuery' in client && !client.readyForQuery) socket.destroy(outage())
  })
}

export async function openServerPool(url: string, config: Config): Promise<pg.Pool> {
  const watch = watchServer(url, config.databaseProbeTimeout)
  const pool = new pg.Pool({
    connectionString: url,
    stream: watch.openSocket,
    max: config.databasePoolSize,
    connectionTimeoutMillis: config.databaseTimeout,
    statement_timeout: config.databaseTimeout,
    // A frozen replica must not hold its tenant's write lock for ever.
    idle_in_transaction_session_timeout: config.databaseTimeout,
    options: '-c TimeZone=UTC',
    keepAlive: true,
  }).on('connect', (client) => cutWhenSilent(client, config.databaseTimeout + SILENCE_MARGIN_MS))
  try {
    await pool.query('SELECT 1')
  } catch (error) {
    await pool.end()
    const reason = error instanceof Error ? error.message || String(error) : String(error)
    throw new StartupError(`DATABASE_URL must name a PostgreSQL database that can be reached: ${reason}`)
  }
  void watch.probeUntil(() => pool.ending)
  return pool
}
