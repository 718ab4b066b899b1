import type { Candidate, SectionName } from './candidate.ts'
import { excerptOf, fold, withoutRepeats } from './excerpt.ts'
import { fenced, headingOf, lineOf, type Placed } from './render-context.ts'

/** A cut record shorter than this says too little to be worth its label. */
const SHORTEST_CUT = 24
/** Few texts run to more characters a token, so a longer excerpt is not worth counting. */
export const MOST_CHARACTERS_PER_TOKEN = 12
/** Numbers of up to three digits cost the same, and the real one is not known until the end. */
const ANY_NUMBER = 100

interface Entry extends Placed {
  folded: string
  length: number
  tokens: number
}

/** The records chosen so far, with what they cost. Headings and fences are charged to the first record under them. */
export class Draft {
  /** In the order of choosing. */
  readonly entries = new Map<Candidate, Entry>()
  readonly repeats = new Set<Candidate>()
  readonly #spent = new Map<SectionName, number>()
  readonly #counted = new Map<string, number>()
  readonly #count: (text: string) => number

  constructor(count: (text: string) => number) {
    this.#count = count
  }

  spent(section?: SectionName): number {
    return section
      ? (this.#spent.get(section) ?? 0)
      : [...this.#spent.values()].reduce((sum, n) => sum + n, 0)
  }

  #tokensOf(text: string) {
    const tokens = this.#counted.get(text) ?? this.#count(text)
    this.#counted.set(text, tokens)
    return tokens
  }

  #framing(candidate: Candidate) {
    const { section, source } = candidate
    let [hasHeading, hasFence] = [false, false]
    for (const other of this.entries.keys()) {
      if (other === candidate) break
      hasHeading ||= other.section === section
      hasFence ||= other.section === section && other.source === source
      if (hasFence) return 0
    }
    return this.#tokensOf(fenced(source, '')) + (hasHeading ? 0 : this.#tokensOf(headingOf(section, true)))
  }

  #charge({ section }: Candidate, tokens: number) {
    this.#spent.set(section, this.spent(section) + tokens)
  }

  /**
   * Shows `length` characters of a record, if that costs at most `room` more tokens than it does now.
   * With `mayCut`, shows as much of that as fits. Gives whether the record is now in the draft.
   */
  place(candidate: Candidate, length: number, room: number, mayCut = false): boolean {
    const before = this.entries.get(candidate)
    const allowed = room + (before?.tokens ?? 0)
    const longest = Math.max(0, allowed) * MOST_CHARACTERS_PER_TOKEN
    if (this.repeats.has(candidate) || (!mayCut && length > longest)) return before !== undefined
    const framing = this.#framing(candidate)

    for (let tried = Math.min(length, longest); tried > (before?.length ?? -1); ) {
      const whole = excerptOf(candidate, tried)
      if (tried < length && whole.length < SHORTEST_CUT) break
      const excerpt = withoutRepeats(candidate, whole, this.entries.values())
      if (excerpt === undefined) {
        if (!before) this.repeats.add(candidate)
        break
      }
      const line = this.#tokensOf(`${lineOf({ candidate, excerpt }, ANY_NUMBER)}\n`)
      if (framing + line <= allowed) {
        this.entries.set(candidate, {
          candidate,
          excerpt,
          folded: fold(whole),
          length: tried,
          tokens: framing + line,
        })
        this.#charge(candidate, framing + line - (before?.tokens ?? 0))
        break
      }
      if (!mayCut) break
      tried = Math.floor((0.95 * tried * (allowed - framing)) / line) - 1
    }
    return this.entries.has(candidate)
  }

  /** Only for the records chosen last, since an earlier one may be paying for a later one's fence. */
  remove(candidate: Candidate) {
    this.#charge(candidate, -(this.entries.get(candidate)?.tokens ?? 0))
    this.entries.delete(candidate)
  }
}
