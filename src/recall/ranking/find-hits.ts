import type { Meaning, Scope, SearchFilter, SearchIndex } from '../search-index.ts'
import { analyseQuestion, speakerTerm } from '../text/analyse.ts'
import { periodsIn } from '../text/periods.ts'
import { splitWords, stemOf } from '../text/words.ts'
import { weighTerms } from './keyword-score.ts'
import { best, createRanker, type Ranked, type ScoreParts } from './ranker.ts'

export interface Inquiry {
  query: string
  scope: Scope
  filter: SearchFilter
  weights: ScoreParts
  minRelevance: number
  limit: number
  /** False to go by meaning alone. */
  keywords: boolean
  /** Undefined when there is no vector to be had. */
  embed(text: string): Promise<Meaning | undefined>
}

const MOST_TERMS = 256
const CANDIDATES = 80
/** A speaker's name says who wrote the message more than what is in it: people mostly name the other. */
const NAME_AS_KEYWORD = 0.1

/** An indicator is asked for under two terms, which together count as one word. */
const HALF_AN_INDICATOR = 0.5

const withoutNames = (query: string, names: string[]) =>
  query
    .replace(/([\p{L}\p{N}]+)(?:['’]s\b)?/gu, (written, word: string) =>
      names.includes(splitWords(word).words[0] ?? '') ? '' : written,
    )
    .replace(/\s+/g, ' ')

/** Ranks what the index holds. Nothing here has been checked against the database yet. */
export async function findHits(index: SearchIndex, inquiry: Inquiry): Promise<Ranked[]> {
  const { query, scope, filter, limit } = inquiry
  const question = analyseQuestion(query)
  const terms = inquiry.keywords ? question.terms.slice(0, MOST_TERMS) : []
  const maybeNames = scope.kinds.includes('MESSAGE') ? [...new Set(question.words)].slice(0, MOST_TERMS) : []
  const statistics = await index.statistics(scope, [...terms, ...maybeNames.map(speakerTerm)])
  if (statistics.passages === 0) return []

  const periods = periodsIn(query, filter.now)
  const ranker = createRanker({ ...inquiry, periods, now: filter.now })

  async function searchAmong(kinds: Scope['kinds'], names: string[]) {
    if (kinds.length === 0) return []
    const hasSubject = question.words.some((word) => !names.includes(word))
    const nameTerms = new Set(hasSubject ? names.map(stemOf) : [])
    const shares = terms.map((term) => ({
      term,
      weight: nameTerms.has(term) ? NAME_AS_KEYWORD : question.exactTerms.has(term) ? HALF_AN_INDICATOR : 1,
      exact: question.exactTerms.has(term),
    }))
    // To a model, one hash or address means much the same as any other.
    const meaningless = inquiry.keywords && question.words.length === 0 && question.exactTerms.size > 0
    return index.search({ ...scope, kinds }, filter, {
      terms: weighTerms(shares, statistics),
      speakerTerms: names.map(speakerTerm),
      meaning: meaningless
        ? undefined
        : await inquiry.embed(nameTerms.size ? withoutNames(query, names) : query),
      periods,
      minStrength: ranker.minStrength,
      priority: ranker.priority,
      limit: Math.max(CANDIDATES, limit * 2),
    })
  }

  const names = maybeNames.filter((word) => statistics.counts.get(speakerTerm(word)))
  const others = scope.kinds.filter((kind) => kind !== 'MESSAGE')
  const matches = await Promise.all(
    names.length
      ? [searchAmong(['MESSAGE'], names), searchAmong(others, [])]
      : [searchAmong(scope.kinds, [])],
  )
  return best(ranker.rank(matches.flat()), limit)
}
