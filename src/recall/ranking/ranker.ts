import type { RecallKind } from '../../access/records/search-document.ts'
import type { Match } from '../search-index.ts'
import { closeness, type Period } from '../text/periods.ts'
import { recencyOf } from './recency.ts'
import { relevanceOf, strengthFor } from './relevance.ts'

export interface ScoreParts {
  relevance: number
  recency: number
  importance: number
}

export interface Ranked extends ScoreParts {
  match: Match
  score: number
}

export interface RankingOptions {
  weights: ScoreParts
  minRelevance: number
  periods: readonly Period[]
  now: number
}

/** The share of its strength that a message lends to the one at this distance. An answer follows its question. */
const LENT = [
  [1, 0.3],
  [-1, 0.2],
  [2, 0.1],
  [-2, 0.1],
] as const
/** However strong a match is, it alone does not make its neighbour a hit. */
const MOST_LENT = 1.2
/** The share that a message gains from the best of its conversation. */
const THREAD = 0.4
/** The best counts as at most this many times the message's own strength, so that it lifts no unrelated one. */
const THREAD_REACH = 3
const NAMED_SPEAKER = 1.6
const NAMED_TIME = 2
/** A named time favours what matches anyway. Below this strength it would only lift noise. */
const PLAUSIBLE = 0.3
/** A message with less than this part of the floor's strength is a hit only as a better one's neighbour. */
const WEAKEST_LIFTED = 0.5

export const scoreOf = (weights: ScoreParts, { relevance, recency, importance }: ScoreParts) =>
  weights.relevance * relevance + weights.recency * recency + weights.importance * importance

/** The best by score, except that a record with an asked-for indicator is never cut for one without. */
export function best<Hit extends Ranked>(hits: Hit[], limit: number): Hit[] {
  const byScore = (a: Hit, b: Hit) =>
    b.score - a.score || b.relevance - a.relevance || (a.match.record.id < b.match.record.id ? 1 : -1)
  return hits
    .toSorted((a, b) => Number(b.match.exact) - Number(a.match.exact) || byScore(a, b))
    .slice(0, limit)
    .sort(byScore)
}

/** Gives a message's strength with the support of the messages around it. */
function conversationsOf(matches: Match[]) {
  const threads = new Map<string, { strongest: number; strengths: Map<number, number> }>()
  for (const { record, strength } of matches) {
    if (!record.threadId) continue
    const thread = threads.get(record.threadId) ?? { strongest: 0, strengths: new Map() }
    thread.strongest = Math.max(thread.strongest, strength)
    threads.set(record.threadId, thread)
    thread.strengths.set(record.position, Math.min(strength, MOST_LENT))
  }
  return ({ record, strength }: Match) => {
    const thread = record.threadId && threads.get(record.threadId)
    if (!thread) return strength
    let sum = strength + THREAD * Math.min(thread.strongest, strength * THREAD_REACH)
    for (const [distance, share] of LENT)
      sum += share * (thread.strengths.get(record.position - distance) ?? 0)
    return sum / (1 + THREAD)
  }
}

export function createRanker({ weights, minRelevance, periods, now }: RankingOptions) {
  const highestScore = weights.relevance + weights.recency + weights.importance
  const floor = strengthFor(minRelevance)

  function partsOf({ record, spoken }: Match, strength: number): ScoreParts {
    const { kind, time, importance } = record
    let favoured = spoken ? strength * NAMED_SPEAKER : strength
    if (periods.length && favoured > PLAUSIBLE) favoured *= 1 + (NAMED_TIME - 1) * closeness(periods, time)
    return { relevance: relevanceOf(favoured), recency: recencyOf(kind, now - time), importance }
  }

  return {
    minStrength: (kind: RecallKind) =>
      (periods.length ? Math.min(floor, Math.max(PLAUSIBLE, floor / NAMED_TIME)) : floor) *
      (kind === 'MESSAGE' ? WEAKEST_LIFTED : 1),

    /** The score that a match would have on its own. What is below the floor comes last, and exact matches first. */
    priority(match: Match) {
      const parts = partsOf(match, match.strength)
      if (parts.relevance < minRelevance) return parts.relevance - 1
      return scoreOf(weights, parts) + (match.exact ? highestScore : 0)
    },

    /** The floor applies before the weights, so no freshness or importance makes up for irrelevance. */
    rank(matches: Match[]): Ranked[] {
      const inConversation = conversationsOf(matches)
      return matches
        .map((match) => {
          const { relevance, recency, importance } = partsOf(match, inConversation(match))
          return {
            match,
            relevance,
            recency,
            importance,
            score: scoreOf(weights, { relevance, recency, importance }),
          }
        })
        .filter(({ relevance }) => relevance > 0 && relevance >= minRelevance)
    },
  }
}
