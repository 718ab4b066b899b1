import { stem } from 'porter2'

const STOP_WORDS = new Set(
  `a about above after again against all also am an and any are aren as at be because been before being below
  between both but by can could couldn d did didn do does doesn doing don down during each few for from further
  had hadn has hasn have haven having he her here hers herself him himself his how i if in into is isn it its
  itself just ll m may me might more most must my myself no nor not now of off on once only or other our ours
  ourselves out over own re s same shall she should shouldn so some such t than that the their theirs them
  themselves then there these they this those through to too under until up ve very was wasn we were weren what
  when where which while who whom why will with would wouldn you your yours yourself yourselves`.split(/\s+/),
)

/** Forms that a suffix stemmer cannot join. The first word of each group stands for the others. */
const IRREGULAR = new Map(
  `begin began begun, break broke broken, bring brought, build built, buy bought, catch caught, child children,
  choose chose chosen, come came, draw drew drawn, drive drove driven, eat ate eaten, feel felt, find found,
  fly flew flown, forget forgot forgotten, get got gotten, give gave given, go went gone, grow grew grown,
  hear heard, hide hid hidden, hold held, keep kept, know knew known, leave left, lose lost, make made, man men,
  meet met, pay paid, person people, run ran, say said, see saw seen, sell sold, send sent, speak spoke spoken,
  spend spent, steal stole stolen, take took taken, teach taught, tell told, think thought, win won,
  woman women, write wrote written`
    .split(/,\s+/)
    .map((group) => group.split(' '))
    .flatMap(([base = '', ...forms]) => forms.map((form) => [form, base] as const)),
)

const UNSPACED = String.raw`\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Hangul}\p{sc=Thai}`
const UNSPACED_RUN = new RegExp(`(?:(?=[\\p{L}\\p{M}])[${UNSPACED}]){1,1000}`, 'gu')
/** A word, or words joined as in `web-01`, `svc_sql` and `invoice.exe`; or an emoji. */
const TOKEN = /[\p{L}\p{N}\p{M}]{1,128}(?:[-_.][\p{L}\p{N}\p{M}]{1,128}){0,16}|\p{Emoji_Presentation}/gu
const JOINER = /[-_.]/

/** Scripts that put no space between words are cut into single characters and overlapping pairs. */
function pairs(run: string) {
  const characters = [...run]
  return ` ${characters.map((character, at) => (at ? `${characters[at - 1]}${character} ${character}` : character)).join(' ')} `
}

function fold(text: string) {
  if (!/[^\0-\x7f]/.test(text)) return text.toLowerCase()
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f\ufe00-\ufe0f]/g, '')
    .normalize('NFC')
    .toLowerCase()
    .replace(UNSPACED_RUN, pairs)
}

interface Words {
  /** Lower case and without accents; no stop words. */
  words: string[]
  /** Joined words, whole. Their parts are among `words`. */
  identifiers: string[]
}

export function splitWords(text: string): Words {
  const words: string[] = []
  const identifiers: string[] = []
  for (const token of fold(text).match(TOKEN) ?? []) {
    const parts = JOINER.test(token) ? token.split(JOINER) : [token]
    if (parts.length > 1) identifiers.push(token)
    for (const part of parts) if (!STOP_WORDS.has(part)) words.push(part)
  }
  return { words, identifiers }
}

export const stemOf = (word: string) =>
  /^[a-z]{2,32}$/.test(word) ? stem(IRREGULAR.get(word) ?? word) : word
