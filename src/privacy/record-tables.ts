import { IDS_PER_STATEMENT } from '../access/records/find-records.ts'
import type { RecordKind, RecordRow } from '../access/records/record-kind.ts'
import { purgeRecords } from '../access/records/write-records.ts'
import type { RetentionMode } from '../generated/prisma/enums.ts'
import type { Write } from '../journal/write.ts'
import { batches } from '../platform/batches.ts'
import { type CatalogueTable, dependantsOf, hasColumn } from '../platform/database/catalogue.ts'
import type { Db } from '../platform/database/database.ts'
import { table } from '../platform/database/table.ts'

export interface RecordTable extends CatalogueTable {
  kind: RecordKind
}

export const recordTablesOf = (catalogue: CatalogueTable[], kinds: readonly RecordKind[]): RecordTable[] =>
  catalogue.flatMap((each) =>
    kinds.filter((kind) => kind.model === each.name).map((kind) => ({ ...each, kind })),
  )

type Placed = Pick<RecordRow, 'id' | 'tlp' | 'investigationId' | 'ownerId'>

/** What the journal needs of some records, without their text. */
export function findPlaced(db: Db, records: RecordTable, where: object, take?: number) {
  const columns = ['id', 'tlp', 'investigationId', 'ownerId'].filter((name) => hasColumn(records, name))
  const select = Object.fromEntries(columns.map((name) => [name, true]))
  return table(db, records.name).findMany<Placed>({ where, select, ...(take && { take }) })
}

/** Removes records, and first those that depend on them, so that no cascade goes unjournalled. */
export async function removeRecords(
  write: Write,
  tables: RecordTable[],
  records: RecordTable,
  where: object,
  { mode = 'HARD', take }: { mode?: RetentionMode; take?: number } = {},
): Promise<number> {
  const rows = await findPlaced(
    write.db,
    records,
    mode === 'SOFT' ? { ...where, deletedAt: null } : where,
    take,
  )
  // The policy hides all of a hidden case, which can thus be restored whole.
  const dependants =
    mode === 'SOFT' && records.name === 'Investigation' ? [] : dependantsOf(tables, records.name)
  for (const batch of batches(rows, IDS_PER_STATEMENT)) {
    const ids = { in: batch.map((row) => row.id) }
    for (const { child, column } of dependants) {
      await removeRecords(write, tables, child, { [column]: ids }, { mode })
    }
    if (mode === 'HARD') await purgeRecords(write, records.name, batch)
    else {
      await table(write.db, records.name).updateMany({ where: { id: ids }, data: { deletedAt: write.now } })
      for (const row of batch) write.deleted(records.name, row)
    }
  }
  return rows.length
}

/** Everything of the tenant's within a clearance, by the marking in effect, retracted or not. */
export function withinClearance(records: RecordTable, tenantId: string, markings: string[]) {
  const tlp = { in: markings }
  const caseColumn = records.columns.find((column) => column.name === 'investigationId')
  const caseless = caseColumn?.nullable ? [{ investigationId: null }] : []
  return { tenantId, tlp, ...(caseColumn && { OR: [...caseless, { investigation: { tlp } }] }) }
}

export const ownedOrWrittenBy = (records: RecordTable, userId: string) => ({
  OR: [{ authorId: userId }, ...(hasColumn(records, 'ownerId') ? [{ ownerId: userId }] : [])],
})
