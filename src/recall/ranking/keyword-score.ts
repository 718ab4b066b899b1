// BM25, scaled by what the question could score at best, so that scores compare across questions.

const SATURATION = 1.8
const LENGTH_EFFECT = 0.5
/** In words. A constant in place of the mean, which would move every score as other records come and go. */
const USUAL_LENGTH = 40
/** More repeats of a term add next to nothing, and are not recorded. */
export const MOST_REPEATS = 15
/** Unseen passages that hold none of the terms. They steady the weights while a memory is small. */
const PRIOR_PASSAGES = 50
/** A question of up to this many rare terms scores by the share matched. A longer one need not be matched as fully. */
const SHORT_QUESTION = 4

/** Counted over the passages that the asker may see, so that a score says nothing of the others. */
export interface TermStatistics {
  passages: number
  /** How many passages hold each term. */
  counts: ReadonlyMap<string, number>
}

export interface WeightedTerm {
  term: string
  weight: number
  exact: boolean
}

const rarity = (passages: number, count: number) =>
  Math.log(1 + (passages + PRIOR_PASSAGES - count + 0.5) / (count + 0.5))

/** Takes terms with their share of a full weight. A short question whose terms are each matched once scores 1. */
export function weighTerms(terms: WeightedTerm[], { passages, counts }: TermStatistics): WeightedTerm[] {
  const rarest = rarity(passages, 1)
  const weighted = terms.map((entry) => ({
    ...entry,
    weight: (entry.weight * rarity(passages, counts.get(entry.term) || 1)) / rarest,
  }))
  const total = weighted.reduce((sum, { weight }) => sum + weight, 0)
  const scale = Math.min(total, Math.sqrt(total * SHORT_QUESTION))
  return weighted
    .filter(({ term }) => counts.get(term))
    .map((entry) => ({ ...entry, weight: entry.weight / scale }))
}

/** What a term's weight is multiplied by in one passage. */
export const termFrequency = (repeats: number, length: number) =>
  (repeats * (SATURATION + 1)) /
  (repeats + SATURATION * (1 - LENGTH_EFFECT + (LENGTH_EFFECT * length) / USUAL_LENGTH))
