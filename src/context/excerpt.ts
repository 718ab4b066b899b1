import { breakBefore } from '../conversations/cut-text.ts'
import type { Candidate } from './candidate.ts'

const GAP = '[…]'

/** About `length` characters of a record: from the start of its passage, and once that is whole, around it. */
export function excerptOf({ text, passage }: Candidate, length: number): string {
  if (length >= text.length) return text.trim()
  const beyond = Math.max(0, length - (passage.end - passage.start))
  const from = Math.min(passage.start - Math.floor(beyond / 3), beyond ? text.length - length : text.length)
  const start = from === passage.start ? from : breakBefore(text, from)
  const end = start + length === passage.end ? passage.end : breakBefore(text, start + length)
  const shown = text.slice(start, Math.max(start, end)).trim()
  return shown && [start > 0 && GAP, shown, end < text.length && GAP].filter(Boolean).join(' ')
}

/** A shorter text is too likely to recur by chance: "yes", or a host's name. */
const SHORTEST_REPEAT = 30
const REPEAT = '[quoted in another record here]'

const folded = (text: string) => text.replace(/\s+/g, ' ').toLowerCase()

/** Punctuation may follow a quotation, but `203.0.113.5` is not quoted by `203.0.113.57`. */
function quoteAt(text: string, quote: string) {
  const at = text.indexOf(quote)
  return at >= 0 && !/^[.:/-]?\w/.test(text.slice(at + quote.length, at + quote.length + 2)) ? at : -1
}

/** Whether a record's wording matters even where another has the same: an entity has its own score. */
const standsAlone = ({ type }: Candidate, excerpt: string) =>
  type === 'Entity' || type === 'Investigation' || (type === 'Message' && excerpt.length < SHORTEST_REPEAT)

/** The excerpt without what the others already say. Undefined when they say all of it. */
export function withoutRepeats(
  candidate: Candidate,
  excerpt: string,
  others: Iterable<{ candidate: Candidate; excerpt: string }>,
): string | undefined {
  if (standsAlone(candidate, excerpt) || candidate.bundle) return excerpt
  let rest = excerpt
  for (const other of others) {
    if (other.candidate === candidate || other.candidate.type === 'Entity') continue
    if (other.excerpt.length === excerpt.length && folded(other.excerpt) === folded(excerpt)) return undefined
    if (excerpt.length >= SHORTEST_REPEAT && quoteAt(other.excerpt, excerpt) >= 0) return undefined
    const at = other.excerpt.length >= SHORTEST_REPEAT ? quoteAt(rest, other.excerpt) : -1
    if (at >= 0) rest = rest.slice(0, at) + REPEAT + rest.slice(at + other.excerpt.length)
  }
  return rest
}
