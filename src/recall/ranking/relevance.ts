// Relevance is absolute: it depends on the question and the record, never on the best hit.

/** Keywords beside a cosine, and keywords where there is no cosine to go by. */
const KEYWORDS_WITH_MEANING = 0.6
const KEYWORDS_ALONE = 1.4
const EXACT_INDICATOR = 0.7
/** The strength whose relevance is one half. */
const MIDPOINT = 0.6

/** The cosine's distance above what the model gives to unrelated texts, from 0 to 1. */
export const similarityOf = (cosine: number, baseline: number) =>
  Math.max(0, (cosine - baseline) / (1 - baseline))

/** The power 3/4: with no second opinion, one rare word of five in a question is worth showing. */
const generously = (keywords: number) => Math.sqrt(keywords * Math.sqrt(keywords))

/** About 0.2 for an unrelated passage, and 1 or more for a close one. `similarity` is NaN without vectors. */
export const strengthOf = (keywords: number, similarity: number, exact: boolean) =>
  (Number.isNaN(similarity)
    ? KEYWORDS_ALONE * generously(keywords)
    : similarity + KEYWORDS_WITH_MEANING * keywords) + (exact ? EXACT_INDICATOR : 0)

/** An S-curve onto 0 to 1, which keeps the order and sets chance resemblance far from a real match. */
export function relevanceOf(strength: number) {
  const ratio = strength / MIDPOINT
  return 1 - 1 / (1 + ratio * ratio * ratio)
}

export const strengthFor = (relevance: number) => MIDPOINT * Math.cbrt(relevance / (1 - relevance))
