const STOP = /[\s\p{Cc}<>"`|^\\\u2018-\u201f\u2026\u00ab\u00bb\u3000-\u30ff\uff00-\uffef]/u
const AUTHORITY = /(?:[\w.%+:~-]{1,128}@)?(?:\[[0-9a-f:.]{2,45}\])?[\w.:\u00c0-\u024f\u0370-\u052f-]*/iy
const NEXT_URL = /[,;](?:https?|ftp):\/\//iy
const CLOSERS = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
])
const TRAILING = ".,;:!?'*+"

/** Where a URL in running text ends, given where its host begins: punctuation and markup are left out. */
export function urlEnd(text: string, hostStart: number) {
  AUTHORITY.lastIndex = hostStart
  let end = hostStart + (AUTHORITY.exec(text)?.[0].length ?? 0)
  if (/[/?#]/.test(text.charAt(end))) end = pathEnd(text, end)
  while (end > hostStart && TRAILING.includes(text.charAt(end - 1))) end--
  return end
}

function pathEnd(text: string, start: number) {
  const open: { closer: string; at: number }[] = []
  let inQuery = false
  let at = start
  for (; at < text.length; at++) {
    const character = text.charAt(at)
    NEXT_URL.lastIndex = at
    if (STOP.test(character) || NEXT_URL.test(text)) break
    inQuery ||= character === '?'
    // Outside a query, a square bracket starts AsciiDoc's link text or a footnote mark.
    if (character === '[' && !inQuery) break
    const closer = CLOSERS.get(character)
    if (closer) open.push({ closer, at })
    else if (')]}'.includes(character)) {
      if (open.at(-1)?.closer !== character) break
      open.pop()
    }
  }
  return open.at(-1)?.at === at - 1 ? at - 1 : at
}
