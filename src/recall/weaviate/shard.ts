import type { Collection, FilterValue } from 'weaviate-client'
import type { Keyring } from '../../platform/sealing/keyring.ts'
import type { Scope, SearchFilter } from '../search-index.ts'
import type { Connection, Session } from './connection.ts'
import { NONE, type Property } from './passage-object.ts'
import type { StoredObject } from './put-objects.ts'

const HASH_LENGTH = 12
const NOBODY = 'nobody'

/** One tenant's part of the collection, with the conditions that queries on it are made of. */
function openShard({ library, passages, put }: Session, tenantId: string, hash: (term: string) => string) {
  const objects: Collection = passages.withTenant(tenantId)
  const by = (property: Property) => objects.filter.byProperty(property)
  const all = (...conditions: (FilterValue | undefined | false)[]) =>
    library.Filters.and(...conditions.filter((condition) => condition !== undefined && condition !== false))
  const among = (property: Property, values: Iterable<string> | undefined) =>
    values && by(property).containsAny([...values])

  return {
    objects,
    by,
    all,
    hash,
    put: (stored: StoredObject[]) => put(tenantId, stored),
    /** The client's types let only a typed collection sort by a property. */
    highestFirst: (property: Property) => {
      const sort = objects.sort.byId()
      sort.sorts.unshift({ property, ascending: false })
      return sort
    },
    count: async (filters: FilterValue) => (await objects.aggregate.overAll({ filters })).totalCount,
    /** `isVisible`, as a filter. Weaviate refuses an empty list, so each has a value that nothing holds. */
    inScope: ({ kinds, visible: { markings, ownerId, shared, cases }, within }: Scope) =>
      all(
        among('kind', kinds),
        among('tlp', markings),
        among('ownerId', [ownerId ?? NOBODY, shared ? NONE : NOBODY]),
        among('investigationId', [
          NOBODY,
          ...(within ?? [null, ...cases.keys()]).flatMap((id) =>
            id === null ? NONE : cases.has(id) ? id : [],
          ),
        ]),
      ),
    passing: ({ ids, threadIds, tags, knowledgeTypes, minConfidence, from, to, now }: SearchFilter) =>
      all(
        by('expiresAt').greaterThan(now),
        among('recordId', ids),
        among('threadId', threadIds),
        among('tags', tags?.map(hash)),
        among('knowledgeType', knowledgeTypes),
        minConfidence !== undefined && by('confidence').greaterOrEqual(minConfidence),
        from !== undefined && by('time').greaterOrEqual(from),
        to !== undefined && by('time').lessOrEqual(to),
      ),
  }
}

export type Shard = ReturnType<typeof openShard>

/** Each use is one call through the breaker, with its own timeout. */
export type UseShard = <Result>(work: (shard: Shard, session: Session) => Promise<Result>) => Promise<Result>

export const shardOf =
  (connection: Connection, keyring: Keyring, tenantId: string): UseShard =>
  async (work) => {
    const seal = await keyring.sealFor(tenantId)
    const hashes = new Map<string, string>()
    function hash(term: string) {
      const hashed = hashes.get(term) ?? seal.hash('search term', term).slice(0, HASH_LENGTH)
      hashes.set(term, hashed)
      return hashed
    }
    return connection.call((session) => work(openShard(session, tenantId, hash), session))
  }
