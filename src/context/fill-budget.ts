import { groupBy } from '../platform/batches.ts'
import { type Candidate, SECTIONS, type SectionName } from './candidate.ts'
import { Draft } from './draft.ts'
import { renderSections } from './render-context.ts'

type Shares = Record<SectionName, number>

export const DEFAULT_SHARES: Shares = { case: 0.45, knowledge: 0.25, conversation: 0.22, preferences: 0.08 }

/** However small its section's share, a leading record may take this much: enough for a few sentences. */
const LEADING_TOKENS = 120
/** A section's best match is widened to this many passages, within this part of the section's share. */
const LEADING_PASSAGES = 3
const LEADERS_PART = 0.75
/** No record's line costs less. */
const LEAST_TOKENS = 6

interface Budget {
  maxTokens: number
  shares: Shares
  count(text: string): number
  /** Asked just before a record is first placed. */
  admit(candidate: Candidate): boolean
  /** The sections that have more records than were offered. */
  incomplete: ReadonlySet<SectionName>
}

const passageLength = ({ passage }: Candidate) => passage.end - passage.start

function choose(candidates: Candidate[], budgetOf: (section: SectionName) => number, budget: Budget) {
  const draft = new Draft(budget.count)
  const refused = new Set<Candidate>()
  const left = () => budget.maxTokens - draft.spent()
  const ranked = SECTIONS.flatMap((section) =>
    candidates
      .filter((each) => each.section === section && budget.shares[section] > 0)
      .sort((a, b) => b.score - a.score),
  )
  const bundles = [...groupBy(ranked, ({ bundle, id }) => bundle ?? id).values()]

  function offer(bundle: Candidate[], room: number, mayCut: boolean) {
    const floor = left() - Math.min(room, left())
    if (left() - floor < LEAST_TOKENS || bundle.some((each) => refused.has(each))) return
    const fresh = bundle.filter((each) => !draft.entries.has(each))
    const fits = bundle.every((each, at) => {
      const share = (left() - floor) / (mayCut ? bundle.length - at : 1)
      return draft.place(each, passageLength(each), Math.floor(share), mayCut)
    })
    if (fits && !fresh.every(budget.admit)) for (const each of fresh) refused.add(each)
    else if (fits) return
    for (const each of fresh) draft.remove(each)
  }

  const sectionOf = (bundle: Candidate[]) => bundle[0]?.section ?? 'case'
  const leaders = bundles.filter((bundle) => bundle.some(({ leading }) => leading))
  for (const bundle of leaders) {
    const room = Math.max(LEADING_TOKENS, budgetOf(sectionOf(bundle)) / 2)
    // In a very small budget, the case's summary must not shut out the record that answers the question.
    const yields = bundle[0]?.type === 'Investigation' && leaders.length > 1
    offer(bundle, yields ? Math.min(room, left() / 3) : room, true)
  }
  // An answer often runs on past its passage, as a list does past its heading.
  for (const each of leaders.flat().filter((leader) => leader.relevance > 0 && draft.entries.has(leader))) {
    const room = Math.min(left(), budgetOf(each.section) * LEADERS_PART - draft.spent(each.section))
    if (room > 0)
      draft.place(each, Math.min(each.text.length, passageLength(each) * LEADING_PASSAGES), room, true)
  }
  for (const bundle of bundles)
    offer(bundle, budgetOf(sectionOf(bundle)) - draft.spent(sectionOf(bundle)), false)
  // What a section left unused is passed on, in order of priority: first to what matches the question.
  const matching = bundles.filter((bundle) =>
    bundle.some(({ relevance, leading }) => relevance > 0 || leading),
  )
  for (const bundle of [...matching, ...bundles]) offer(bundle, left(), false)
  for (const bundle of matching) offer(bundle, left(), true)

  const partial = () =>
    ranked.filter((each) => (draft.entries.get(each)?.length ?? Infinity) < each.text.length)
  for (const each of partial()) draft.place(each, each.text.length, left())
  const long = partial()
  for (const each of long)
    draft.place(each, each.text.length, each === long.at(-1) ? left() : left() / 2, true)
  return { draft, refused }
}

/** Chooses among the candidates and writes them out, in never more than `maxTokens`. */
export function fillBudget(candidates: Candidate[], budget: Budget) {
  const { maxTokens, shares, count, incomplete } = budget
  const total = SECTIONS.reduce((sum, section) => sum + shares[section], 0)
  const budgetOf = (section: SectionName) => Math.floor((maxTokens * shares[section]) / total)
  const { draft, refused } = choose(candidates, budgetOf, budget)
  const unplaced = () => candidates.filter((each) => !draft.entries.has(each))
  const isPartial = (section: SectionName) =>
    incomplete.has(section) || unplaced().some((each) => each.section === section && !draft.repeats.has(each))

  // The draft adds up its parts, and escaping or a long number can cost more. So the text itself has the last word.
  while (true) {
    const sections = renderSections([...draft.entries.values()], isPartial)
    const text = sections.map((section) => section.text).join('')
    const tokens = count(text)
    if (tokens <= maxTokens) {
      return {
        text,
        tokens,
        sections: sections.map((section) => ({
          ...section,
          tokens: count(section.text),
          budget: budgetOf(section.name),
          complete: !isPartial(section.name),
        })),
        unplaced: unplaced().map((candidate) => ({
          candidate,
          repeat: draft.repeats.has(candidate),
          refused: refused.has(candidate),
        })),
      }
    }
    const target = draft.spent() - (tokens - maxTokens)
    for (const last of [...draft.entries.keys()].reverse()) {
      if (draft.spent() <= target) break
      for (const each of candidates)
        if (each === last || (last.bundle && each.bundle === last.bundle)) draft.remove(each)
    }
  }
}
