import { countTokens, truncateToTokens } from '../models/tokens/count-tokens.ts'

export const CUT_MARK = '[… cut to fit]'

const BREAK = /[\s,;"<>|\p{Lo}]/u
/** Longer than a SHA-512 or a common URL. */
const LONGEST_WORD = 300
/** A text that opens with a longer run than this is cut inside it, rather than cut to nothing. */
const LONGEST_ADDRESS = 45

/** The nearest place at or before `at` to cut. Half of `203.0.113.57` would read as another address. */
export function breakBefore(text: string, at: number): number {
  if (at >= text.length) return text.length
  const pairSafe = (place: number) => (/[\udc00-\udfff]/.test(text.charAt(place)) ? place - 1 : place)
  for (let place = at; place > Math.max(0, at - LONGEST_WORD); place--) {
    if (BREAK.test(text.charAt(place))) return pairSafe(place)
  }
  return at < LONGEST_ADDRESS ? 0 : pairSafe(at)
}

/** The text if it fits, or else its start with a mark. The mark is there even when it alone is too long. */
export function cutText(text: string, maxTokens: number, model?: string): string {
  if (truncateToTokens(text, maxTokens, model).length === text.length) return text
  const start = truncateToTokens(text, maxTokens - countTokens(` ${CUT_MARK}`, model), model)
  return `${text.slice(0, breakBefore(text, start.length))} ${CUT_MARK}`.trimStart()
}
