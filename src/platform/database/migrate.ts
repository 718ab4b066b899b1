import { createHash, randomUUID } from 'node:crypto'
import { readdir, readFile } from 'node:fs/promises'
import { join } from 'node:path'
import type pg from 'pg'
import { StartupError } from '../config.ts'
import { packageFile } from '../package-root.ts'

/** The advisory lock that `prisma migrate` takes, so that the two never run together. */
const PRISMA_MIGRATE_LOCK = 72_707_369
const NO_TIMEOUT_MS = 2 ** 31 - 1

const CREATE_HISTORY = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id VARCHAR(36) PRIMARY KEY,
  checksum VARCHAR(64) NOT NULL,
  finished_at TIMESTAMPTZ,
  migration_name VARCHAR(255) NOT NULL,
  logs TEXT,
  rolled_back_at TIMESTAMPTZ,
  started_at TIMESTAMPTZ NOT NULL DEFAULT now(),
  applied_steps_count INTEGER NOT NULL DEFAULT 0)`

async function readMigrations() {
  const folder = packageFile('prisma/migrations')
  const entries = await readdir(folder, { withFileTypes: true })
  const names = entries.filter((entry) => entry.isDirectory()).map((entry) => entry.name)
  return Promise.all(
    names
      .sort()
      .map(async (name) => ({ name, sql: await readFile(join(folder, name, 'migration.sql'), 'utf8') })),
  )
}

/** Applies what is missing, each migration whole or not at all, and records it as Prisma would. */
export async function migrate(pool: pg.Pool): Promise<void> {
  const migrations = await readMigrations()
  const client = await pool.connect()
  const run = (text: string, values: unknown[] = []) => {
    const query = { text, values, query_timeout: NO_TIMEOUT_MS }
    return client.query<{ name: string }>(query)
  }
  try {
    await run('SELECT pg_advisory_lock($1)', [PRISMA_MIGRATE_LOCK])
    await run(CREATE_HISTORY)
    const history = await run(
      'SELECT migration_name AS name FROM _prisma_migrations WHERE finished_at IS NOT NULL',
    )
    const applied = new Set(history.rows.map(({ name }) => name))
    const unknown = [...applied].find((name) => !migrations.some((migration) => migration.name === name))
    if (unknown) {
      throw new StartupError(
        `The database was migrated by a newer Casemind (${unknown}). Run that release or a later one.`,
      )
    }
    for (const { name, sql } of migrations.filter((migration) => !applied.has(migration.name))) {
      await run('BEGIN')
      await run(sql)
      await run(
        `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
         VALUES ($1, $2, $3, now(), 1)`,
        [randomUUID(), createHash('sha256').update(sql).digest('hex'), name],
      )
      await run('COMMIT')
    }
  } finally {
    // Ending the connection rolls back a failed migration and frees the lock.
    client.release(true)
  }
}
