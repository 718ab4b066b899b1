import pg from 'pg'
import { type Config, StartupError } from '../config.ts'

export async function openServerPool(url: string, config: Config): Promise<pg.Pool> {
  const pool = new pg.Pool({
    connectionString: url,
    max: config.databasePoolSize,
    connectionTimeoutMillis: config.databaseTimeout,
    query_timeout: config.databaseTimeout,
    // A frozen replica must not hold its tenant's write lock for ever.
    idle_in_transaction_session_timeout: config.databaseTimeout,
    options: '-c TimeZone=UTC',
    keepAlive: true,
  })
  try {
    await pool.query('SELECT 1')
    return pool
  } catch (error) {
    await pool.end()
    const reason = error instanceof Error ? error.message || String(error) : String(error)
    throw new StartupError(`DATABASE_URL must name a PostgreSQL database that can be reached: ${reason}`)
  }
}
