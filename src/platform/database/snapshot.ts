import pg from 'pg'
import { type CatalogueTable, hasColumn, quoted, readCatalogue, tenantColumn } from './catalogue.ts'
import { appliedMigrations } from './migrate.ts'
import { liftTimeLimit } from './server-pool.ts'

interface SnapshotTable extends CatalogueTable {
  rows: number
  /** The rows as JSON text, some at a time. */
  pages(): AsyncIterable<string[]>
}

export interface Snapshot {
  takenAt: Date
  migrations: string[]
  tables: SnapshotTable[]
}

interface Selection {
  tenantId?: string
  without?: string[]
}

const PAGE_BYTES = 8 * 2 ** 20

/** As many rows as fit in memory with ease, if each were as large as the largest. */
export const rowsPerPage = (largestBytes: number) =>
  Math.max(1, Math.min(1000, Math.floor(PAGE_BYTES / (largestBytes || 1))))

/**
 * Every table at one instant. The database sets the rows aside in cursors that outlive their
 * transaction, so a slow reader keeps no snapshot open, nor PGlite's one connection.
 */
export async function withSnapshot<Result>(
  { pool, sharedDatabase }: { pool: pg.Pool; sharedDatabase: boolean },
  { tenantId, without = [] }: Selection,
  read: (snapshot: Snapshot) => Promise<Result>,
): Promise<Result> {
  const client = await pool.connect()
  const session = sharedDatabase ? client : pool
  const prefix = crypto.randomUUID()
  const cursors: string[] = []

  async function setAside(table: CatalogueTable): Promise<SnapshotTable> {
    const where = tenantId ? `WHERE ${quoted(tenantColumn(table))} = ${pg.escapeLiteral(tenantId)}` : ''
    const source = `${quoted(table.name)} stored ${where}`
    const size = hasColumn(table, 'sealed') ? 'octet_length(sealed)' : '0'
    const measured = await client.query<{ rows: number; largest: number }>(
      `SELECT count(*)::int AS rows, coalesce(max(${size}), 0) AS largest FROM ${source}`,
    )
    const { rows = 0, largest = 0 } = measured.rows[0] ?? {}
    const cursor = quoted(`${prefix} ${cursors.length}`)
    cursors.push(cursor)
    await client.query(
      `DECLARE ${cursor} NO SCROLL CURSOR WITH HOLD FOR SELECT to_json(stored)::text AS json FROM ${source}`,
    )
    async function* pages() {
      while (true) {
        const page = await session.query<{ json: string }>(`FETCH ${rowsPerPage(largest)} FROM ${cursor}`)
        if (page.rows.length === 0) return
        yield page.rows.map(({ json }) => json)
      }
    }
    return { ...table, rows, pages }
  }

  async function take(): Promise<Snapshot> {
    await liftTimeLimit(client)
    await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY')
    const takenAt = new Date()
    const migrations = await appliedMigrations(client)
    const tables: SnapshotTable[] = []
    for (const table of await readCatalogue(client)) {
      if (!without.includes(table.name)) tables.push(await setAside(table))
    }
    await client.query('COMMIT')
    return { takenAt, migrations, tables }
  }

  const snapshot = await take().catch((error: unknown) => {
    client.release(true)
    throw error
  })
  if (!sharedDatabase) client.release()
  try {
    return await read(snapshot)
  } finally {
    if (sharedDatabase) client.release(true)
    else await pool.query(cursors.map((cursor) => `CLOSE ${cursor}`).join(';'))
  }
}
