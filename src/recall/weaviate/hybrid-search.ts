import type { FilterValue } from 'weaviate-client'
import { type IndexQuery, type Match, NEIGHBOURS, type Scope, type SearchFilter } from '../search-index.ts'
import { CANDIDATE_PROPERTIES, collectCandidates, type Found } from './candidates.ts'
import { NONE, seatOf, vectorName } from './passage-object.ts'
import type { Shard } from './shard.ts'

const WEEK_MS = 7 * 86_400_000
/** A long record can fill a page with its own passages. The search then runs again without it. */
const MOST_PAGES = 4

/** The places around the best messages that no match fills yet. */
function emptySeats(matches: Match[], { minStrength, priority, limit }: IndexQuery) {
  const seats = new Set<string>()
  const best = matches
    .filter(({ strength, record }) => strength > 0 && strength >= minStrength(record.kind))
    .sort((a, b) => priority(b) - priority(a))
  for (const { record } of best.slice(0, limit)) {
    for (let distance = -NEIGHBOURS; record.threadId && distance <= NEIGHBOURS; distance++) {
      seats.add(seatOf(record.threadId, record.position + distance))
    }
  }
  for (const { record } of matches) seats.delete(seatOf(record.threadId ?? NONE, record.position))
  return [...seats]
}

export async function hybridSearch(shard: Shard, scope: Scope, filter: SearchFilter, query: IndexQuery) {
  const { objects, by, all, hash } = shard
  const { meaning, periods, limit } = query
  if (!meaning && query.terms.length === 0) return []
  const allowed = all(shard.inScope(scope), shard.passing(filter))
  const { add, matches } = collectCandidates(shard, query)
  const terms = query.terms.toSorted((a, b) => b.weight - a.weight)
  const words = terms.map(({ term }) => hash(term))
  const returnProperties = CANDIDATE_PROPERTIES

  function page(filters: FilterValue): Promise<Found> {
    const options = { returnProperties, filters, limit, queryProperties: ['terms'] }
    if (!meaning) return objects.query.bm25(words.join(' '), options)
    const byMeaning = { vector: Array.from(meaning.vector), targetVector: vectorName(meaning.model) }
    return objects.query.hybrid(words.join(' '), { ...options, ...byMeaning, alpha: words.length ? 0.5 : 1 })
  }

  /** Says whether there were more candidates than were fetched. */
  async function gather(filters: FilterValue) {
    const seen = new Set<string>()
    for (let pages = 0; pages < MOST_PAGES && seen.size < limit / 2; pages++) {
      const ids = add(await page(all(filters, seen.size > 0 && by('recordId').containsNone([...seen]))))
      if (ids.length < limit) return false
      for (const id of ids) seen.add(id)
    }
    return true
  }

  async function gatherHighest(property: 'time' | 'importance') {
    const filters = all(allowed, by('terms').containsAll(words.slice(0, 2)))
    const sort = shard.highestFirst(property)
    add(await objects.query.fetchObjects({ returnProperties, filters, sort, limit: Math.ceil(limit / 4) }))
  }

  // Weaviate ranks by likeness alone, so whatever else raises a score gets candidates of its own.
  if (await gather(allowed)) {
    const exact = terms.filter((entry) => entry.exact).map(({ term }) => hash(term))
    const first = Math.min(...periods.map(([from]) => from))
    const last = Math.max(...periods.map(([, until]) => until)) + WEEK_MS
    await Promise.all([
      exact.length && gather(all(allowed, by('terms').containsAny(exact))),
      periods.length && gather(all(allowed, by('time').greaterOrEqual(first), by('time').lessThan(last))),
      words.length && gatherHighest('time'),
      words.length && gatherHighest('importance'),
    ])
  }

  const seats = emptySeats(await matches(), query)
  if (seats.length) {
    const filters = all(allowed, by('seat').containsAny(seats), by('passage').equal(0))
    add(await objects.query.fetchObjects({ returnProperties, filters, limit: seats.length }))
  }
  return matches()
}
