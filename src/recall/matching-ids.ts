import type { Actor } from '../access/actor.ts'
import type { RecordModel } from '../access/records/record-kind.ts'
import { refang } from '../indicators/refang.ts'
import { batches } from '../platform/batches.ts'
import { loadVisible } from './load-hits.ts'
import { readableScope } from './readable-scope.ts'
import type { RecallServices } from './recall-services.ts'
import { MOST_HOLDERS } from './search-index.ts'
import { analyseSearchWord } from './text/analyse.ts'
import { ROWS_PER_PAGE } from './upkeep/read-indexables.ts'
import { searchableKinds } from './upkeep/searchable.ts'

interface WordSearch {
  types: readonly RecordModel[]
  word: string
  investigationId?: string | null | undefined
}

/**
 * For a list's search over sealed text: the records that hold a word, in any inflection, or an
 * indicator, in any spelling. Put the ids in a query that has the policy's filter as well.
 */
export async function matchingIds(
  services: RecallServices,
  actor: Actor,
  { types, word, investigationId }: WordSearch,
) {
  const kinds = searchableKinds(services.kinds).filter(({ model }) => types.includes(model))
  const scope = await readableScope(services, actor, kinds, investigationId ? [investigationId] : undefined)
  if (scope.kinds.length === 0) return []
  const { index, follower, recover } = services.search.of(actor.tenantId)
  const { terms, literal } = analyseSearchWord(word)
  await follower.catchUp()
  const holders = await index.holding(scope, terms).catch((error: unknown) => {
    recover()
    throw error
  })
  const keys = [...new Map(holders.map((key) => [key.id, key])).values()].slice(-MOST_HOLDERS)
  if (literal === undefined) return keys.map(({ id }) => id)

  const ids: string[] = []
  for (const page of batches(keys, ROWS_PER_PAGE)) {
    for (const [id, { document }] of await loadVisible(services, actor, page)) {
      if (
        refang(`${document.title ?? ''}\n${document.text}`)
          .toLowerCase()
          .includes(literal)
      )
        ids.push(id)
    }
  }
  return ids
}
