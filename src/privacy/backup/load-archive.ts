import pg from 'pg'
import { quoted, readCatalogue } from '../../platform/database/catalogue.ts'
import { appliedMigrations, knownMigrations, migrate } from '../../platform/database/migrate.ts'
import { liftTimeLimit } from '../../platform/database/server-pool.ts'
import { conflict } from '../../platform/errors.ts'
import { type Archive, badArchive } from './archive.ts'

const FOREIGN_KEYS = `
  SELECT conrelid::regclass::text AS "table", conname AS name, pg_get_constraintdef(oid) AS definition
  FROM pg_constraint
  WHERE contype = 'f' AND connamespace = (SELECT oid FROM pg_namespace WHERE nspname = current_schema())`

const notEmpty = () =>
  conflict(
    'The database is not empty. Restore into a new data folder or a new database, before any server starts on it.',
  )

async function countRows(client: pg.Pool | pg.PoolClient) {
  const counts = new Map<string, number>()
  for (const { name } of await readCatalogue(client)) {
    const { rows } = await client.query<{ rows: number }>(`SELECT count(*)::int AS rows FROM ${quoted(name)}`)
    counts.set(name, rows[0]?.rows ?? 0)
  }
  return counts
}

/** Foreign keys are put back after the rows, which checks them all and needs no order and no superuser. */
async function loadRows(client: pg.PoolClient, { file, header, batches }: Archive) {
  await liftTimeLimit(client)
  await client.query('BEGIN')
  const keys = (await client.query<{ table: string; name: string; definition: string }>(FOREIGN_KEYS)).rows
  for (const key of keys) await client.query(`ALTER TABLE ${key.table} DROP CONSTRAINT ${quoted(key.name)}`)
  for await (const { table, json } of batches) {
    const rows = quoted(table)
    await client.query(`INSERT INTO ${rows} SELECT * FROM json_populate_recordset(NULL::${rows}, $1::json)`, [
      json,
    ])
  }
  for (const { table, name, definition } of keys) {
    await client.query(`ALTER TABLE ${table} ADD CONSTRAINT ${quoted(name)} ${definition}`)
  }
  for (const [name, rows] of await countRows(client)) {
    const expected = header.tables.find((table) => table.name === name)?.rows
    if (rows !== expected)
      throw badArchive(file, `${name} has ${rows} rows where the header says ${expected}`)
  }
  await client.query('COMMIT')
  await client.query('ANALYZE')
}

/**
 * Loads an archive into an empty database, whole or not at all. The rows go into the schema of the
 * release that wrote them, and later migrations then run on them as they would on a live database.
 */
export async function loadArchive(pool: pg.Pool, archive: Archive) {
  const { migrations, release } = archive.header
  const known = await knownMigrations()
  if (!migrations.every((name) => known.includes(name))) {
    throw badArchive(
      archive.file,
      `Casemind ${release} wrote it. Restore it with that release or a later one`,
    )
  }
  const applied = await appliedMigrations(pool)
  const counts = [...(await countRows(pool)).values()]
  if (counts.some(Boolean) || !applied.every((name) => migrations.includes(name))) throw notEmpty()
  await migrate(pool, migrations)

  const client = await pool.connect()
  try {
    await loadRows(client, archive)
  } catch (error) {
    // Classes 22 and 23 are bad data and broken constraints. Their messages quote the rows.
    const refused = error instanceof pg.DatabaseError && /^2[23]/.test(error.code ?? '')
    throw refused ? badArchive(archive.file, `the database refuses its rows (SQLSTATE ${error.code})`) : error
  } finally {
    // Ending the connection rolls back a load that failed.
    client.release(true)
  }
  await migrate(pool)
}
