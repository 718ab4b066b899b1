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
import { EXACT, SPOKEN, scoreSlots } from './score-slots.ts'

/** A further flag, for the slots of a record that has been offered to the shortlist. */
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

function withNeighbours(
  { threads }: PassageTable,
  best: Match[],
  matchOf: (held: Held) => Match | undefined,
) {
  const matches = new Map(best.map((match) => [match.record.id, match]))
  for (const { record } of best) {
    const thread = threads.get(record.threadId ?? '')
    for (let distance = -NEIGHBOURS; thread && distance <= NEIGHBOURS; distance++) {
      const near = thread.get(record.position + distance)
      const match = near && !matches.has(near.record.id) && matchOf(near)
      if (match) matches.set(match.record.id, match)
    }
  }
  return [...matches.values()]
}

const STEPS_PER_UNIT = 128
const STEPS = 4 * STEPS_PER_UNIT

/** A strength above 0 that at least `count` slots reach, if any does, and few more. */
function strengthOfBest(strengths: Float32Array, count: number) {
  const histogram = new Uint32Array(STEPS + 1)
  for (let slot = 0; slot < strengths.length; slot++) {
    const step = Math.min(STEPS, ((strengths[slot] ?? 0) * STEPS_PER_UNIT) | 0)
    histogram[step] = (histogram[step] ?? 0) + 1
  }
  let step = STEPS
  for (let reached = histogram[step] ?? 0; reached < count && step > 1; ) reached += histogram[--step] ?? 0
  return step / STEPS_PER_UNIT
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
  /** A strength at which even the group's ideal record would miss the shortlist. */
  const beaten = new Float64Array(weakest.length)
  function consider(slot: number, strength: number, group: number) {
    const held = owners[slot]
    if (!held || !passes(held.record)) return
    const match = matchOf(held)
    if (shortlist.offer(match, query.priority(match)) || flags[slot] !== CONSIDERED || query.periods.length)
      return
    match.record = table.groups[group]?.ideal ?? match.record
    if (!shortlist.admits(query.priority(match))) beaten[group] = strength
  }

  // The strongest go first, which sets a bar that rules out most others without a look at their records.
  for (const least of [strengthOfBest(strengths, 2 * query.limit), Number.MIN_VALUE]) {
    // From the newest down, since of equal matches the first offered stays.
    for (let slot = strengths.length - 1; slot >= 0; slot--) {
      const strength = strengths[slot] ?? 0
      if (strength < least) continue
      const group = groupOf[slot] ?? 0
      const own = flags[slot] ?? 0
      if (own ? own & CONSIDERED : strength <= (beaten[group] ?? 0)) continue
      if (strength >= (weakest[group] ?? 0)) consider(slot, strength, group)
    }
  }

  return withNeighbours(table, shortlist.items(), (near) =>
    visible[groupOf[near.slots[0] ?? 0] ?? 0] && passes(near.record) ? matchOf(near) : undefined,
  )
}
