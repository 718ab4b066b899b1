import { FINDERS } from './finders.ts'
import type { Indicator } from './normalise-indicator.ts'
import type { Sighting } from './prose-context.ts'
import { refangWithOffsets } from './refang.ts'

/** `start` and `end` are offsets into the text as it was given, defanged or not. */
export type FoundIndicator = Indicator & { start: number; end: number }

const CONTEXT = 80
/** Pasted terminal output keeps these, and the `32m` of one would pass for the start of a name. */
const COLOUR_CODE = /\p{Cc}\[\d[\d;]{0,20}m/gu

/** Every indicator in running text, in order and without overlaps, in time linear in its length. */
export function extractIndicators(original: string): FoundIndicator[] {
  const uncoloured = original.replace(COLOUR_CODE, (code) => ' '.repeat(code.length))
  const { text, originalOffset } = refangWithOffsets(uncoloured)
  const found: FoundIndicator[] = []
  let taken: Uint8Array | undefined

  function sightingAt(start: number, end: number): Sighting {
    const written = text.slice(start, end)
    const before = text.slice(Math.max(0, start - CONTEXT), start)
    return {
      written,
      before: before.slice(Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1),
      after: text.slice(end, end + CONTEXT).split(/[\r\n]/, 1)[0] ?? '',
      defanged: originalOffset(end) - originalOffset(start) !== written.length,
    }
  }

  for (const { hint, pattern, read } of FINDERS) {
    if (!hint.test(text)) continue
    pattern.lastIndex = 0
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      const start = match.index
      const matchEnd = pattern.lastIndex
      if (taken?.[start]) continue
      const { indicator, end } = read({
        text,
        start,
        end: matchEnd,
        sighting: () => sightingAt(start, matchEnd),
      })
      pattern.lastIndex = Math.max(end, matchEnd)
      if (!indicator || taken?.subarray(start, end).includes(1)) continue
      taken ??= new Uint8Array(text.length)
      taken.fill(1, start, end)
      found.push({ ...indicator, start: originalOffset(start), end: originalOffset(end) })
    }
  }
  return found.sort((a, b) => a.start - b.start)
}
