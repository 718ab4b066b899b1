/** Far more than any excerpt keeps, so that a megabyte of evidence costs no more than one large alert. */
const READ_LENGTH = 100_000

const JSON_STRING = /"((?:[^"\\]|\\.)*)"?(\s*:)?/g
const TELLING_NAME = /message|description|title|signature|reason|summary|rule|command/i

/**
 * In an alert, the values with spaces are what a person wrote or typed. Those under a name that
 * promises an account of the event come first.
 */
function proseOfJson(text: string) {
  const telling: string[] = []
  const others: string[] = []
  let phrases = others
  for (const [, value = '', isName] of text.matchAll(JSON_STRING)) {
    if (isName) phrases = TELLING_NAME.test(value) ? telling : others
    else if (/\p{L} +\S/u.test(value)) phrases.push(value.trim())
  }
  return [...new Set([...telling, ...others])]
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
