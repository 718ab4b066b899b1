import type { FilterValue } from 'weaviate-client'
import { z } from 'zod'
import { dot, normalise } from '../../models/embeddings/vectors.ts'
import { MOST_REPEATS, termFrequency } from '../ranking/keyword-score.ts'
import { similarityOf, strengthOf } from '../ranking/relevance.ts'
import { type IndexQuery, type Match, NEIGHBOURS, type Scope, type SearchFilter } from '../search-index.ts'
import { NONE, recordKey, seatOf, vectorName } from './passage-object.ts'
import type { Shard } from './shard.ts'

const properties = recordKey.extend({
  passage: z.number(),
  time: z.number(),
  importance: z.number(),
  threadId: z.string(),
  position: z.number(),
  terms: z.string().nullish(),
  length: z.number(),
})
const numbers = z.custom<number[]>(Array.isArray)

const WEEK_MS = 7 * 86_400_000
/** A long record can fill a page with its own passages. The search then runs again without it. */
const MOST_PAGES = 4

interface Found {
  objects: { properties: unknown; vectors: Record<string, unknown> }[]
}

/** Scores Weaviate's candidates as the in-process index would, since its own scores are relative to the best. */
function createScorer(hash: (term: string) => string, { terms, speakerTerms, meaning }: IndexQuery) {
  const asked = new Map(terms.map((entry) => [hash(entry.term), entry]))
  const speakers = new Set(speakerTerms.map(hash))
  const name = meaning && vectorName(meaning.model)
  const matches = new Map<string, Match>()

  function add(object: Found['objects'][number]) {
    const {
      recordId: id,
      kind,
      time,
      importance,
      threadId,
      position,
      passage,
      ...text
    } = properties.parse(object.properties)
    const held = text.terms?.split(' ') ?? []
    let keywords = 0
    let exact = false
    const shared = held.filter((term) => asked.has(term))
    for (const term of new Set(shared)) {
      const repeats = Math.min(MOST_REPEATS, shared.filter((other) => other === term).length)
      keywords += (asked.get(term)?.weight ?? 0) * termFrequency(repeats, text.length)
      exact ||= asked.get(term)?.exact === true
    }
    const vector = numbers.safeParse(object.vectors[name ?? NONE]).data
    const similarity =
      meaning && vector?.length
        ? similarityOf(dot(meaning.vector, normalise(new Float32Array(vector))), meaning.model.baseline)
        : Number.NaN
    const record = {
      id,
      kind,
      time,
      importance,
      threadId: threadId === NONE ? undefined : threadId,
      position,
    }
    const strength = strengthOf(keywords, similarity, exact)
    const before = matches.get(id)
    const match = { record, passage, strength, exact, spoken: held.some((term) => speakers.has(term)) }
    matches.set(id, {
      ...(before && before.strength >= strength ? before : match),
      exact: exact || before?.exact === true,
    })
    return id
  }

  return { matches, add: ({ objects }: Found) => objects.map(add) }
}

export async function hybridSearch(shard: Shard, scope: Scope, filter: SearchFilter, query: IndexQuery) {
  const { objects, by, all, hash } = shard
  const { meaning, periods, limit } = query
  if (!meaning && query.terms.length === 0) return []
  const allowed = all(shard.inScope(scope), shard.passing(filter))
  const { matches, add } = createScorer(hash, query)
  const terms = query.terms.toSorted((a, b) => b.weight - a.weight)
  const words = terms.map(({ term }) => hash(term))
  const returning = {
    returnProperties: Object.keys(properties.shape),
    includeVector: meaning ? [vectorName(meaning.model)] : false,
  }

  function page(filters: FilterValue): Promise<Found> {
    const options = { ...returning, filters, limit, queryProperties: ['terms'] }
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

  // Weaviate ranks by likeness alone, so whatever else raises a score gets candidates of its own.
  if (await gather(allowed)) {
    const exact = terms.filter((entry) => entry.exact).map(({ term }) => hash(term))
    const first = Math.min(...periods.map(([from]) => from))
    const last = Math.max(...periods.map(([, until]) => until)) + WEEK_MS
    const leading = async (property: 'time' | 'importance') => {
      const filters = all(allowed, by('terms').containsAll(words.slice(0, 2)))
      const sort = shard.highestFirst(property)
      add(await objects.query.fetchObjects({ ...returning, filters, sort, limit: Math.ceil(limit / 4) }))
    }
    await Promise.all([
      exact.length && gather(all(allowed, by('terms').containsAny(exact))),
      periods.length && gather(all(allowed, by('time').greaterOrEqual(first), by('time').lessThan(last))),
      words.length && leading('time'),
      words.length && leading('importance'),
    ])
  }

  const chosen = [...matches.values()]
    .filter(({ strength, record }) => strength > 0 && strength >= query.minStrength(record.kind))
    .sort((a, b) => query.priority(b) - query.priority(a))
    .slice(0, limit)
  const seats = new Set(
    chosen.flatMap(({ record: { threadId, position } }) =>
      threadId
        ? Array.from({ length: NEIGHBOURS * 2 + 1 }, (_, at) => seatOf(threadId, position + at - NEIGHBOURS))
        : [],
    ),
  )
  for (const { record } of matches.values()) seats.delete(seatOf(record.threadId ?? NONE, record.position))
  if (seats.size) {
    const filters = all(allowed, by('seat').containsAny([...seats]), by('passage').equal(0))
    add(await objects.query.fetchObjects({ ...returning, filters, limit: seats.size }))
  }
  return [...matches.values()]
}
