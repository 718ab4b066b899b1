import { z } from 'zod'
import { MOST_REPEATS, termFrequency } from '../ranking/keyword-score.ts'
import { similarityOf, strengthOf } from '../ranking/relevance.ts'
import type { IndexQuery, Match } from '../search-index.ts'
import { NONE, recordKey, vectorName } from './passage-object.ts'
import type { Shard } from './shard.ts'

const candidate = recordKey.extend({
  passage: z.number(),
  time: z.number(),
  importance: z.number(),
  threadId: z.string(),
  position: z.number(),
  terms: z.string().nullish(),
  length: z.number(),
})

export const CANDIDATE_PROPERTIES = Object.keys(candidate.shape)

export interface Found {
  objects: { uuid: string; properties: unknown }[]
}

/** Scores the passages that Weaviate finds as the in-process index would: its own scores are relative to the best. */
export function collectCandidates({ objects, hash }: Shard, { terms, speakerTerms, meaning }: IndexQuery) {
  const asked = new Map(terms.map((entry) => [hash(entry.term), entry]))
  const speakers = new Set(speakerTerms.map(hash))
  const unscored = new Map<string, z.infer<typeof candidate>>()
  const matches = new Map<string, Match>()

  /** Asking for distances is far cheaper than fetching the vectors. A passage without one is left out. */
  async function similarities(ids: string[]) {
    if (!meaning || ids.length === 0) return new Map<string, number>()
    const near = await objects.query.nearVector(Array.from(meaning.vector), {
      targetVector: vectorName(meaning.model),
      filters: objects.filter.byId().containsAny(ids),
      limit: ids.length,
      returnProperties: [],
      returnMetadata: ['distance'],
    })
    const { baseline } = meaning.model
    return new Map(
      near.objects.map(({ uuid, metadata }) => [uuid, similarityOf(1 - (metadata?.distance ?? 0), baseline)]),
    )
  }

  function matchOf(found: z.infer<typeof candidate>, similarity: number): Match {
    const { recordId: id, kind, time, importance, threadId, position, passage, length } = found
    const held = found.terms?.split(' ') ?? []
    const shared = held.filter((term) => asked.has(term))
    let keywords = 0
    for (const term of new Set(shared)) {
      const repeats = Math.min(MOST_REPEATS, shared.filter((other) => other === term).length)
      keywords += (asked.get(term)?.weight ?? 0) * termFrequency(repeats, length)
    }
    const exact = shared.some((term) => asked.get(term)?.exact)
    return {
      record: { id, kind, time, importance, threadId: threadId === NONE ? undefined : threadId, position },
      passage,
      strength: strengthOf(keywords, similarity, exact),
      exact,
      spoken: held.some((term) => speakers.has(term)),
    }
  }

  return {
    /** Gives each passage's record id. */
    add: (found: Found) =>
      found.objects.map(({ uuid, properties }) => {
        const parsed = candidate.parse(properties)
        unscored.set(uuid, parsed)
        return parsed.recordId
      }),

    /** Each record so far, by its best passage. */
    async matches() {
      const similarity = await similarities([...unscored.keys()])
      for (const [uuid, found] of unscored) {
        const match = matchOf(found, similarity.get(uuid) ?? Number.NaN)
        const before = matches.get(found.recordId) ?? match
        matches.set(found.recordId, {
          ...(before.strength > match.strength ? before : match),
          exact: before.exact || match.exact,
        })
      }
      unscored.clear()
      return [...matches.values()]
    },
  }
}
