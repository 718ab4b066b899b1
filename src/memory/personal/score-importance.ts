import { extractIndicators } from '../../indicators/extract-indicators.ts'

const BASE = 0.3
const HOLDS_INDICATOR = 0.2
/** The opening of a message says what it is. The rest of a long one is mostly pasted material. */
const READ_LENGTH = 2000
const FEWEST_WORDS = 4

const SIGNS: [RegExp, number][] = [
  // A request to remember, as opposed to "I remember" or "do you remember".
  [
    /(?:^|[.!,;:]\s|\bplease\s)(?:remember|keep in mind|don['’]t forget|for future reference|note that)\b/i,
    0.45,
  ],
  // A standing rule or taste.
  [/\b(?:(?:i|we) (?:prefer|always|never)|from now on|our (?:policy|rule|convention) is)\b/i, 0.25],
  // A lasting fact about the speaker or their estate.
  [/\b(?:my (?:name|role|team|manager|shift|time ?zone) is|i (?:work|live) (?:at|in|on|for|as))\b/i, 0.25],
  [
    /\b(?:i(?: am|['’]m) (?:responsible for|on call|allergic to)|(?:is|are) our|belongs to|is owned by)\b/i,
    0.25,
  ],
  // A conclusion.
  [/\b(?:decided|agreed|concluded|confirmed|ruled out|root cause|false positive|turned out)\b/i, 0.25],
  // Urgency.
  [/\b(?:critical|urgent|deadline|compromised?|breach(?:ed)?|ransomware|exfiltrat\w+|escalat\w+)\b/i, 0.15],
]

/** How much a message matters beyond its conversation, from 0 to 1. It calls no model. */
export function scoreImportance(content: string): number {
  const text = content.slice(0, READ_LENGTH).trim()
  const signs = SIGNS.reduce((sum, [sign, weight]) => sum + (sign.test(text) ? weight : 0), 0)
  const score = BASE + signs + (extractIndicators(text).length ? HOLDS_INDICATOR : 0)
  const statesNothing = text.endsWith('?') || text.split(/\s+/, FEWEST_WORDS).length < FEWEST_WORDS
  return Math.round(Math.min(1, statesNothing ? score * 0.6 : score) * 100) / 100
}
