import { termFrequency } from '../ranking/keyword-score.ts'
import { similarityOf, strengthOf } from '../ranking/relevance.ts'
import type { IndexQuery } from '../search-index.ts'
import type { PassageTable } from './passage-table.ts'
import { repeatsOf, slotOf } from './postings.ts'

/** A slot's flags: it holds an indicator of the question, or the question names its speaker. */
export const EXACT = 1
export const SPOKEN = 2

function scoreKeywords({ postings, lengths, owners }: PassageTable, query: IndexQuery) {
  const scores = new Float32Array(owners.length)
  const flags = new Uint8Array(owners.length)
  for (const { term, weight, exact } of query.terms) {
    for (const posting of postings.of(term)) {
      const slot = slotOf(posting)
      scores[slot] = (scores[slot] ?? 0) + weight * termFrequency(repeatsOf(posting), lengths[slot] ?? 0)
      if (exact) flags[slot] = EXACT
    }
  }
  for (const term of query.speakerTerms) {
    for (const posting of postings.of(term)) flags[slotOf(posting)] = (flags[slotOf(posting)] ?? 0) | SPOKEN
  }
  return { scores, flags }
}

/** The strength of every slot in scope. Only their vectors are scanned. */
export function scoreSlots(table: PassageTable, visible: Uint8Array, query: IndexQuery) {
  const { groupOf, addresses, scales, arena } = table
  const { scores, flags } = scoreKeywords(table, query)
  const meaning = query.meaning?.model.id === arena?.modelId ? query.meaning : undefined
  const scanned = new Uint32Array(meaning ? scores.length : 0)
  const products = new Float32Array(scanned.buffer)
  let count = 0
  if (meaning) {
    for (let slot = 0; slot < scores.length; slot++) {
      if (visible[groupOf[slot] ?? 0] && addresses[slot]) scanned[count++] = addresses[slot] ?? 0
    }
    arena?.scan(meaning.vector, scanned.subarray(0, count), products)
  }
  for (let slot = 0, next = 0; slot < scores.length; slot++) {
    if (!visible[groupOf[slot] ?? 0]) continue
    const similarity =
      meaning && addresses[slot]
        ? similarityOf((products[next++] ?? 0) * (scales[slot] ?? 0), meaning.model.baseline)
        : Number.NaN
    scores[slot] = strengthOf(scores[slot] ?? 0, similarity, ((flags[slot] ?? 0) & EXACT) > 0)
  }
  return { strengths: scores, flags }
}
