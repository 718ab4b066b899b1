import { Prisma } from '../generated/prisma/client.ts'
import { type CatalogueTable, hasColumn, identifier } from '../platform/database/catalogue.ts'
import type { Db } from '../platform/database/database.ts'
import { rowsPerPage } from '../platform/database/snapshot.ts'

interface SealedRow {
  id: string
  /** What its bytes were sealed for. */
  binding: string
  sealed: Uint8Array
}

export const sealedTables = (catalogue: CatalogueTable[]) =>
  catalogue.filter((each) => hasColumn(each, 'sealed'))

export function keyColumn({ name, primaryKey: [column, ...more] }: CatalogueTable) {
  if (!column || more.length)
    throw new Error(`${name} holds sealed bytes, so it needs a one-column primary key`)
  return column
}

/** A tenant's sealed bytes in one table, in pages of bounded size. */
export async function* sealedRows(
  db: Db,
  table: CatalogueTable,
  tenantId: string,
  condition = Prisma.sql`TRUE`,
): AsyncGenerator<SealedRow[]> {
  const key = identifier(keyColumn(table))
  const source = Prisma.sql`${identifier(table.name)} WHERE "tenantId" = ${tenantId} AND ${condition}`
  const [sizes] = await db.$queryRaw<{ largest: number | null }[]>`
    SELECT max(octet_length(sealed)) AS largest FROM ${source}`
  if (!sizes?.largest) return
  for (let after = ''; ; ) {
    const rows = await db.$queryRaw<{ id: string; sealed: Uint8Array }[]>`
      SELECT ${key} AS id, sealed FROM ${source} AND ${key} > ${after}
      ORDER BY ${key} LIMIT ${rowsPerPage(sizes.largest)}`
    const last = rows.at(-1)
    if (!last) return
    yield rows.map((row) => ({ ...row, binding: `${table.name}:${row.id}` }))
    after = last.id
  }
}
