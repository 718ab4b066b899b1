/** A pair of brackets, which Markdown may have escaped. */
const bracketed = (inner: string) => String.raw`\\?[\[({] ?(?:${inner}) ?\\?[\])}]`
const betweenWords = (mark: string) => String.raw`(?<=\w) ?${mark} ?(?=\w)`

const DISGUISES: [pattern: string, plain: string][] = [
  [betweenWords(bracketed(String.raw`\.|dot`)), '.'],
  [String.raw`\\?\[\.\\?\]|(?<=\w)(?:\[\.|\.\])(?=\w)`, '.'],
  [betweenWords(bracketed('@|at')), '@'],
  [bracketed('://'), '://'],
  [bracketed(':/'), ':/'],
  [bracketed('//'), '//'],
  [bracketed(':'), ':'],
  [String.raw`\[/\]`, '/'],
  [String.raw`(?<![a-z])h(?:xx|xt|tx|\*\*|__|\[tt\]|\[xx\])p(?=s?\\?[\[({]?:)`, 'http'],
  [String.raw`(?<![a-z])fxp(?=s?\\?[\[({]?:)`, 'ftp'],
]
const DISGUISE = new RegExp(DISGUISES.map(([pattern]) => `(${pattern})`).join('|'), 'gi')
const MAY_BE_DISGUISED = /[[({] ?(?:[.:@/]|dot|at|tt|xx)|\.\]|p(?<=[x*_]p|xtp)s?\\?:/i

interface Refanged {
  text: string
  /** Where a position of `text` was in the original. */
  originalOffset(offset: number): number
}

/** Undoes the ways analysts keep an address from being clicked, and remembers where things were. */
export function refangWithOffsets(original: string): Refanged {
  if (!MAY_BE_DISGUISED.test(original)) return { text: original, originalOffset: (offset) => offset }
  const ends: number[] = []
  const shifts: number[] = []
  let text = ''
  let read = 0
  for (const match of original.matchAll(DISGUISE)) {
    const plain = DISGUISES.find((_, index) => match[index + 1] !== undefined)?.[1]
    text += original.slice(read, match.index) + plain
    read = match.index + match[0].length
    ends.push(text.length)
    shifts.push(read - text.length)
  }
  return {
    text: text + original.slice(read),
    originalOffset: (offset) => offset + (shifts[countUpTo(ends, offset) - 1] ?? 0),
  }
}

export const refang = (text: string) => refangWithOffsets(text).text

function countUpTo(sorted: number[], limit: number) {
  let low = 0
  let high = sorted.length
  while (low < high) {
    const middle = (low + high) >>> 1
    if ((sorted[middle] ?? 0) <= limit) low = middle + 1
    else high = middle
  }
  return low
}
