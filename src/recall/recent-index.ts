import type { AccessServices } from '../access/access-services.ts'
import type { Actor } from '../access/actor.ts'
import type { RecordRow } from '../access/records/record-kind.ts'
import { table } from '../platform/database/table.ts'
import { localIndexes } from './local/local-indexes.ts'
import type { Scope, SearchIndex } from './search-index.ts'
import { openRows, ROWS_PER_PAGE } from './upkeep/read-indexables.ts'
import { searchableKinds } from './upkeep/searchable.ts'

/** Stands in for an index that is out of reach: the actor's newest records of each kind, by keyword, for one search. */
export async function recentIndex(
  services: AccessServices,
  actor: Actor,
  { kinds, within }: Scope,
): Promise<SearchIndex> {
  const index = localIndexes()()
  const onlyCase = within?.length === 1 && within[0]
  for (const kind of searchableKinds(services.kinds, kinds)) {
    const inCase = onlyCase ? { [kind.model === 'Investigation' ? 'id' : 'investigationId']: onlyCase } : {}
    const rows = await table<RecordRow>(services.db, kind.model).findMany({
      where: { AND: [kind.visible(actor), inCase] },
      orderBy: [{ id: 'desc' }],
      take: ROWS_PER_PAGE,
    })
    await index.put(await openRows(services, kind, rows), false)
  }
  return index
}
