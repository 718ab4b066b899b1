/** Scripts that put no spaces between words, where a name may touch the letters around it. */
const UNSPACED = '\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Thai}\\p{sc=Hangul}'
const WORD = `[[\\p{L}\\p{N}\\p{M}]--[${UNSPACED}]]`

const SPELLINGS: Record<string, string> = {
  ' ': '\\s+',
  '.': '(?:\\.|[\\[\\(\\{](?:\\.|dot)[\\]\\)\\}])',
  '@': '(?:@|[\\[\\(\\{](?:@|at)[\\]\\)\\}])',
}

const literal = (character: string) => `\\u{${character.codePointAt(0)?.toString(16)}}`

function wholeWords(value: string) {
  const characters = [...value.trim().replace(/\s+/g, ' ')]
  const isWord = (character = '') => new RegExp(WORD, 'v').test(character)
  const body = characters.map((character) => SPELLINGS[character] ?? literal(character)).join('')
  return `${isWord(characters[0]) ? `(?<!${WORD})` : ''}${body}${isWord(characters.at(-1)) ? `(?!${WORD})` : ''}`
}

/** Finds a value as whole words: in any case, across line breaks, composed or not, and defanged. */
export function mentionPattern(value: string): RegExp {
  const forms = new Set([value.normalize('NFC'), value.normalize('NFD')])
  return new RegExp([...forms].map(wholeWords).join('|'), 'giv')
}

/** Replaces mentions in every string of a JSON value, and in the keys of its objects. */
export function replaceMentions(value: unknown, pattern: RegExp, replacement: string): unknown {
  const inside = (part: unknown) => replaceMentions(part, pattern, replacement)
  if (typeof value === 'string') return value.replace(pattern, () => replacement)
  if (Array.isArray(value)) return value.map(inside)
  if (!(value instanceof Object)) return value
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [inside(key), inside(part)]))
}
