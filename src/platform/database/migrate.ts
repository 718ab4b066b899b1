import { createHash, randomUUID } from 'node:crypto'
import { readdir, readFile } from 'node:fs/promises'
import type pg from 'pg'
import { StartupError } from '../config.ts'
import { packageFile } from '../package-root.ts'
import { liftTimeLimit } from './server-pool.ts'

/** The advisory lock that `prisma migrate` takes, so that the two never run together. */
const PRISMA_MIGRATE_LOCK = 72_707_369

const CREATE_HISTORY = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id VARCHAR(36) PRIMARY KEY,
  checksum VARCHAR(64) NOT NULL,
  finished_at TIMESTAMPTZ,
  migration_name VARCHAR(255) NOT NULL,
  logs TEXT,
  rolled_back_at TIMESTAMPTZ,
  started_at TIMESTAMPTZ NOT NULL DEFAULT now(),
  applied_steps_count INTEGER NOT NULL DEFAULT 0)`

/** The migrations that come with this release, in order. */
export async function knownMigrations() {
  const entries = await readdir(packageFile('prisma/migrations'), { withFileTypes: true })
  return entries
    .filter((entry) => entry.isDirectory())
    .map((entry) => entry.name)
    .sort()
}

export async function appliedMigrations(client: pg.Pool | pg.PoolClient) {
  const history = await client.query("SELECT WHERE to_regclass('_prisma_migrations') IS NOT NULL")
  if (!history.rowCount) return []
  const { rows } = await client.query<{ name: string }>(
    'SELECT migration_name AS name FROM _prisma_migrations WHERE finished_at IS NOT NULL ORDER BY 1',
  )
  return rows.map(({ name }) => name)
}

/** Applies what is missing, of all or of `only` these, each whole or not at all, and records it as Prisma would. */
export async function migrate(pool: pg.Pool, only?: string[]): Promise<void> {
  const known = await knownMigrations()
  const client = await pool.connect()
  try {
    await liftTimeLimit(client)
    await client.query('SELECT pg_advisory_lock($1)', [PRISMA_MIGRATE_LOCK])
    await client.query(CREATE_HISTORY)
    const applied = await appliedMigrations(client)
    const unknown = applied.find((name) => !known.includes(name))
    if (unknown) {
      throw new StartupError(
        `The database was migrated by a newer Casemind (${unknown}). Run that release or a later one.`,
      )
    }
    for (const name of known.filter((each) => !applied.includes(each) && (only ?? known).includes(each))) {
      const sql = await readFile(packageFile(`prisma/migrations/${name}/migration.sql`), 'utf8')
      await client.query('BEGIN')
      await client.query(sql)
      await client.query(
        `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
         VALUES ($1, $2, $3, now(), 1)`,
        [randomUUID(), createHash('sha256').update(sql).digest('hex'), name],
      )
      await client.query('COMMIT')
    }
  } finally {
    // Ending the connection rolls back a failed migration and frees the lock.
    client.release(true)
  }
}
