import { MARKINGS } from '../access/markings.ts'
import type { Tlp } from '../generated/prisma/enums.ts'

/** The highest of the markings that a file states; undefined when it states none. */
export const highestStated = (markings: (Tlp | undefined)[]) =>
  MARKINGS.findLast((tlp) => markings.includes(tlp))

export const tlpLabel = (tlp: Tlp) => `TLP:${tlp.replace('_', '+')}`

const LEVEL = String.raw`(clear|white|green|amber(?:[\s+_-]{0,3}strict)?|red)`
const LABEL = new RegExp(String.raw`^\W{0,9}(?:tlp[\s:_=-]{0,3})?${LEVEL}\W{0,9}$`, 'i')
const MENTION = new RegExp(String.raw`\btlp[\s:_*-]{1,4}${LEVEL}(?![a-z])`, 'gi')

/** Reads `TLP:WHITE`, `tlp:amber+strict`, `RED` and the like, of either version of the protocol. */
export function readTlp(label: string): Tlp | undefined {
  const level = LABEL.exec(label.normalize('NFKC').trim())?.[1]?.toUpperCase()
  if (level?.endsWith('STRICT')) return 'AMBER_STRICT'
  return level === 'WHITE' ? 'CLEAR' : MARKINGS.find((tlp) => tlp === level)
}

/** The highest marking that a text mentions. */
export const tlpMentionedIn = (text: string) =>
  highestStated(Array.from(text.matchAll(MENTION), ([, level = '']) => readTlp(level)))
