import { termFrequency } from '../ranking/keyword-score.ts'
import { similarityOf, strengthOf } from '../ranking/relevance.ts'
import { createShortlist } from '../ranking/shortlist.ts'
import {
  type IndexedRecord,
  type IndexQuery,
  type Match,
  NEIGHBOURS,
  type Scope,
  type SearchFilter,
} from '../search-index.ts'
import type { Held, PassageTable } from './passage-table.ts'
import { repeatsOf, slotOf } from './postings.ts'

const EXACT = 1
const SPOKEN = 2
const CONSIDERED = 4

function passing({ ids, threadIds, tags, knowledgeTypes, minConfidence, from, to, now }: SearchFilter) {
  const idSet = ids && new Set(ids)
  const threadSet = threadIds && new Set(threadIds)
  return (record: IndexedRecord) =>
    (record.expiresAt === undefined || record.expiresAt > now) &&
    (!idSet || idSet.has(record.id)) &&
    (!threadSet || threadSet.has(record.threadId ?? '')) &&
    (!tags || record.tags.some((tag) => tags.includes(tag))) &&
    (!knowledgeTypes ||
      (record.knowledgeType !== undefined && knowledgeTypes.includes(record.knowledgeType))) &&
    (minConfidence === undefined || (record.confidence ?? 1) >= minConfidence) &&
    (from === undefined || record.time >= from) &&
    (to === undefined || record.time <= to)
}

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
function scoreSlots(table: PassageTable, visible: Uint8Array, query: IndexQuery) {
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

/** An exact search: every passage in scope is scored, and the filter applies before the cut. */
export function searchTable(
  table: PassageTable,
  scope: Scope,
  filter: SearchFilter,
  query: IndexQuery,
): Match[] {
  const { groupOf, owners } = table
  const visible = table.visibleGroups(scope)
  const { strengths, flags } = scoreSlots(table, visible, query)
  const passes = passing(filter)
  const weakest = Float64Array.from(table.groups, ({ placement }, group) =>
    placement && visible[group] ? query.minStrength(placement.kind) : Number.POSITIVE_INFINITY,
  )

  function matchOf({ record, slots }: Held): Match {
    let passage = 0
    let strength = 0
    let all = 0
    for (let at = 0; at < slots.length; at++) {
      const slot = slots[at] ?? 0
      const own = flags[slot] ?? 0
      flags[slot] = own | CONSIDERED
      all |= own
      if ((strengths[slot] ?? 0) <= strength) continue
      strength = strengths[slot] ?? 0
      passage = at
    }
    return { record, passage, strength, exact: (all & EXACT) > 0, spoken: (all & SPOKEN) > 0 }
  }

  const shortlist = createShortlist<Match>(query.limit)
  // From the newest down, since of equal matches the first offered stays.
  for (let slot = strengths.length - 1; slot >= 0; slot--) {
    const strength = strengths[slot] ?? 0
    if (strength === 0 || strength < (weakest[groupOf[slot] ?? 0] ?? 0) || (flags[slot] ?? 0) & CONSIDERED)
      continue
    const held = owners[slot]
    if (!held || !passes(held.record)) continue
    const match = matchOf(held)
    shortlist.offer(match, query.priority(match))
  }

  const matches = new Map(shortlist.items().map((match) => [match.record.id, match]))
  for (const { record } of [...matches.values()]) {
    const thread = table.threads.get(record.threadId ?? '')
    for (let distance = -NEIGHBOURS; thread && distance <= NEIGHBOURS; distance++) {
      const near = thread.get(record.position + distance)
      if (
        near &&
        !matches.has(near.record.id) &&
        visible[groupOf[near.slots[0] ?? 0] ?? 0] &&
        passes(near.record)
      ) {
        matches.set(near.record.id, matchOf(near))
      }
    }
  }
  return [...matches.values()]
}
