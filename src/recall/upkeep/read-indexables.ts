import type { AccessServices } from '../../access/access-services.ts'
import type { RecordRow } from '../../access/records/record-kind.ts'
import { table } from '../../platform/database/table.ts'
import { createPace } from '../../platform/pace.ts'
import type { RecordKey } from '../search-index.ts'
import {
  type Indexable,
  openSearchable,
  type SearchableKind,
  searchableKinds,
  toIndexable,
} from './searchable.ts'

/** Small enough that reading one page holds up no stream. */
export const ROWS_PER_PAGE = 256

/** A row that does not open is reported and left out, so that it cannot keep the others from being found. */
export async function openRows({ keyring, log }: AccessServices, kind: SearchableKind, rows: RecordRow[]) {
  const pace = createPace()
  const opened: Indexable[] = []
  for (const row of rows) {
    const seal = await keyring.sealFor(row.tenantId)
    try {
      const searchable = openSearchable(seal, kind, row)
      if (searchable) opened.push(toIndexable(seal, searchable))
    } catch (error) {
      log.error({ err: error, type: kind.model, id: row.id }, 'A record could not be opened for the index')
    }
    await pace()
  }
  return opened
}

/** Those of a page of records that exist and are searchable now. It reads for the index, around the policy. */
export async function readIndexables(services: AccessServices, tenantId: string, keys: RecordKey[]) {
  const found: Indexable[] = []
  for (const kind of searchableKinds(services.kinds, [...new Set(keys.map((key) => key.kind))])) {
    const ids = keys.flatMap((key) => (key.kind === kind.search.kind ? key.id : []))
    // With the tenant in the condition, a planner without statistics would walk all of the tenant's rows.
    const rows = await table<RecordRow>(services.db, kind.model).findMany({ where: { id: { in: ids } } })
    const live = rows.filter((row) => row.tenantId === tenantId && !row.deletedAt)
    found.push(...(await openRows(services, kind, live)))
  }
  return found
}

export async function countSearchable({ db, kinds }: AccessServices, tenantId: string) {
  const where = { tenantId, deletedAt: null }
  const counts = await Promise.all(
    searchableKinds(kinds).map(({ model }) => table(db, model).count({ where })),
  )
  return counts.reduce((sum, count) => sum + count, 0)
}

/** The tenant's rows of one kind that follow an id. */
export const readPage = (
  { db }: AccessServices,
  tenantId: string,
  { model }: SearchableKind,
  after: string,
) =>
  table<RecordRow>(db, model).findMany({
    where: { tenantId, deletedAt: null, id: { gt: after } },
    orderBy: [{ id: 'asc' }],
    take: ROWS_PER_PAGE,
  })
