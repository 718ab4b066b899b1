/** About 170 tokens of English, which with a title fits what a small embedding model reads. */
const LONGEST = 800
/** A run with nowhere to break, such as a long URL, is kept whole up to this length. */
const LONGEST_RUN = 4096

/** Places to break, the best first. None of them falls inside an address or a hash. */
const BREAKS = [/\n|[.!?]["')\]]?\s|[。！？]/g, /\s/g, /[,;"<>|]/g]
const ANY_BREAK = /[\s,;"<>|\p{Lo}]/u

function breakNear(text: string, start: number, length: number) {
  const from = start + Math.floor(length / 2)
  const window = text.slice(from, start + Math.floor(length * 1.25))
  const distance = (end: number) => Math.abs(end - start - length)
  for (const pattern of BREAKS) {
    const ends = Array.from(window.matchAll(pattern), (match) => from + match.index + match[0].length)
    if (ends.length) return ends.reduce((best, end) => (distance(end) < distance(best) ? end : best))
  }
  const ahead = text.slice(start + length, start + LONGEST_RUN).search(ANY_BREAK)
  const end = ahead < 0 ? start + LONGEST_RUN : start + length + ahead
  return /[\udc00-\udfff]/.test(text.charAt(end)) ? end + 1 : end
}

/** Cuts text into pieces of about equal length, between sentences where it can. They join to the text. */
export function splitPassages(text: string): string[] {
  const passages: string[] = []
  let start = 0
  do {
    const left = text.length - start
    const end =
      left <= LONGEST ? text.length : breakNear(text, start, Math.ceil(left / Math.ceil(left / LONGEST)))
    passages.push(text.slice(start, end))
    start = end
  } while (start < text.length)
  return passages
}
