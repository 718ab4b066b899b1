/** Far more than any excerpt keeps, so that a megabyte of evidence costs no more than a page. */
const READ_LENGTH = 20_000

const JSON_STRING = /"((?:[^"\\]|\\.)*)"?/g

/** In an alert, the values with spaces are what a person wrote or typed: rule names, messages, command lines. */
function proseOfJson(text: string) {
  const values = Array.from(text.matchAll(JSON_STRING), ([, value = '']) => value)
  const phrases = values.filter((value) => /\p{L} +\S/u.test(value))
  return [...new Set(phrases)]
    .join('; ')
    .replace(/\\(.)/g, (_, next: string) => ('nrt'.includes(next) ? ' ' : next))
}

/** The opening of a text on one line. It is cut between words, since half an indicator names another. */
export function excerpt(text: string, length: number): string {
  const opening = text.slice(0, READ_LENGTH)
  const line = ((/^\s*(?:\[\s*)?\{\s*"/.test(opening) && proseOfJson(opening)) || opening)
    .replace(/\s+/g, ' ')
    .trim()
  if (line.length <= length) return line
  const lastBreak = line.slice(0, length + 1).search(/[ 。、][^ 。、]*$/)
  return `${line.slice(0, Math.max(0, lastBreak))} …`.trim()
}
