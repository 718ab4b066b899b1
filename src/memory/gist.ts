const FILLERS = new Set('a an the that please remember note just also really btw fyi ok okay so'.split(' '))

const EDGE = new Set(`.,;:!"'“”‘’()`)

function trimPunctuation(token: string) {
  let [start, end] = [0, token.length]
  while (start < end && EDGE.has(token.charAt(start))) start++
  while (end > start && EDGE.has(token.charAt(end - 1))) end--
  return token.slice(start, end)
}

/**
 * A text's words without what cannot change its meaning: fillers, spacing, punctuation and the case
 * of plain words. Order and negation stay, and so does the spelling of a path, a URL or a number.
 */
export function gistOf(text: string): string[] {
  return text
    .split(/\s+/)
    .map(trimPunctuation)
    .map((token) => (/^\p{L}[\p{L}\d'’-]*$/u.test(token) ? token.toLowerCase() : token))
    .filter((token) => token && !FILLERS.has(token))
}
