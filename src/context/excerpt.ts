import { breakBefore } from '../conversations/cut-text.ts'
import type { Candidate } from './candidate.ts'

const GAP = '[…]'

/** About `length` characters of a record: from its passage, and once that is whole, from around it. */
export function excerptOf({ text, passage, focus = passage.start }: Candidate, length: number): string {
  if (length >= text.length) return text.trim()
  const beyond = length - (passage.end - passage.start)
  const from =
    beyond > 0
      ? Math.min(passage.start - Math.floor(beyond / 3), text.length - length)
      : Math.min(focus, passage.end - length)
  const start = from === passage.start ? from : breakBefore(text, from)
  const end = from + length === passage.end ? passage.end : breakBefore(text, Math.max(from, 0) + length)
  const shown = text.slice(start, Math.max(start, end)).trim()
  return shown && [start > 0 && GAP, shown, end < text.length && GAP].filter(Boolean).join(' ')
}

/** A shorter text is too likely to recur by chance: "yes", or a host's name. */
const SHORTEST_REPEAT = 30
const REPEAT = '[quoted in another record here]'

export const fold = (text: string) => text.replace(/\s+/g, ' ').toLowerCase()

/** Punctuation may follow a quotation, but `203.0.113.5` is not quoted by `203.0.113.57`. */
function quoteAt(text: string, quote: string) {
  const at = text.indexOf(quote)
  return at >= 0 && !/^[.:/-]?\w/.test(text.slice(at + quote.length, at + quote.length + 2)) ? at : -1
}

/** Whether a record matters even where another has its words: a case has its state, and a "yes" its place. */
const standsAlone = ({ type, bundle }: Candidate, excerpt: string) =>
  type === 'Investigation' || bundle !== undefined || (type === 'Message' && excerpt.length < SHORTEST_REPEAT)

/** An entity adds its type, its score and its case to a value, so only the same entity repeats it. */
const comparable = (a: Candidate, b: Candidate) =>
  a.type === 'Entity' || b.type === 'Entity'
    ? a.type === b.type && a.investigationId === b.investigationId
    : true

/** The excerpt without what the others already say. Undefined when they say all of it. */
export function withoutRepeats(
  candidate: Candidate,
  excerpt: string,
  others: Iterable<{ candidate: Candidate; excerpt: string; folded: string }>,
): string | undefined {
  if (standsAlone(candidate, excerpt)) return excerpt
  const folded = fold(excerpt)
  let rest = excerpt
  for (const other of others) {
    if (other.candidate === candidate || !comparable(candidate, other.candidate)) continue
    if (other.folded === folded) return undefined
    if (excerpt.length >= SHORTEST_REPEAT && quoteAt(other.excerpt, excerpt) >= 0) return undefined
    const at = other.excerpt.length >= SHORTEST_REPEAT ? quoteAt(rest, other.excerpt) : -1
    if (at >= 0) rest = rest.slice(0, at) + REPEAT + rest.slice(at + other.excerpt.length)
  }
  return rest
}
