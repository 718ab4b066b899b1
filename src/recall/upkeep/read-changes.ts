import type { AccessServices } from '../../access/access-services.ts'
import type { RecordKey } from '../search-index.ts'
import { INDEX_FORMAT, searchableKinds } from './searchable.ts'

const CHANGES_PER_PAGE = 1024

/** A place in a journal. The entry's hash tells the journal from another of that tenant, such as a restored backup's. */
export async function bookmarkAt({ db }: AccessServices, tenantId: string, seq: number) {
  const entry = await db.journalEntry.findUnique({ where: { tenantId_seq: { tenantId, seq } } })
  return `${seq} ${entry?.hash} ${INDEX_FORMAT}`
}

export interface Changes {
  /** A new record has no stored vectors to look for yet. */
  keys: Map<string, RecordKey & { isNew: boolean }>
  seq: number
  bookmark: string
}

/** The searchable records that a page of the journal's changes touches. Undefined when there is no such page. */
export async function readChanges(
  { db, kinds }: AccessServices,
  tenantId: string,
  after: number,
): Promise<Changes | undefined> {
  const entries = await db.journalEntry.findMany({
    where: { tenantId, seq: { gt: after }, action: { not: null } },
    select: { seq: true, hash: true, action: true, resourceType: true, resourceId: true },
    orderBy: { seq: 'asc' },
    take: CHANGES_PER_PAGE,
  })
  const kindOf = new Map(searchableKinds(kinds).map(({ model, search }) => [String(model), search.kind]))
  const keys: Changes['keys'] = new Map()
  for (const { resourceType, resourceId: id, action } of entries) {
    const kind = kindOf.get(resourceType)
    if (kind && id) keys.set(id, { id, kind, isNew: action === 'CREATED' })
  }
  const last = entries.at(-1)
  return last && { keys, seq: last.seq, bookmark: `${last.seq} ${last.hash} ${INDEX_FORMAT}` }
}
