interface Comparison {
  /** Such as `file:hashes.SHA-256`: without quotes or list positions. */
  path: string
  /** The values that the property is said to be. Empty for a negation, a range or a regular expression. */
  values: string[]
}

interface Token {
  text: string
  isString: boolean
}

function tokenise(pattern: string) {
  const tokens: Token[] = []
  const bare = /[\w:.*+-]+|[!<>]?=|\S/y
  for (let at = 0; at < pattern.length; ) {
    if (pattern[at] === "'") {
      const start = ++at
      while (at < pattern.length && pattern[at] !== "'") at += pattern[at] === '\\' ? 2 : 1
      // Many producers leave the backslashes of a Windows path unescaped, so only real escapes are undone.
      tokens.push({ text: pattern.slice(start, at++).replace(/\\([\\'])/g, '$1'), isString: true })
      continue
    }
    bare.lastIndex = at
    const text = bare.exec(pattern)?.[0]
    if (text) tokens.push({ text, isString: false })
    at += text?.length ?? 1
  }
  return tokens
}

/**
 * The comparisons in a STIX pattern, however AND, OR, FOLLOWEDBY and qualifiers join them. Patterns in
 * the wild often break the grammar, so this picks out what it can instead of refusing the rest.
 */
export function parsePattern(pattern: string): Comparison[] {
  const tokens = tokenise(pattern)
  const comparisons: Comparison[] = []
  let at = 0
  const symbol = () => (tokens[at]?.isString === false ? tokens[at]?.text.toUpperCase() : undefined)
  const take = () => tokens[at++]?.text ?? ''

  function readPath() {
    let step = take()
    let path = step
    for (;;) {
      if (symbol() === '[' && tokens[at + 2]?.text === ']') at += 3
      else if (symbol()?.startsWith('.') || (tokens[at]?.isString && /[.:]$/.test(step))) {
        step = take()
        path += step
      } else return path
    }
  }

  function readSet() {
    const values: string[] = []
    for (at++; at < tokens.length && symbol() !== ')'; ) {
      if (symbol() === ',') at++
      else values.push(take())
    }
    return values
  }

  while (at < tokens.length) {
    if (!/^[A-Z][\w-]*:/.test(symbol() ?? '')) {
      at++
      continue
    }
    const path = readPath()
    const negated = symbol() === 'NOT'
    if (negated) at++
    const operator = take().toUpperCase()
    const values = symbol() === '(' ? readSet() : [take()]
    const isExact =
      ['=', 'IN', 'ISSUBSET'].includes(operator) || (operator === 'LIKE' && !values[0]?.includes('%'))
    comparisons.push({ path, values: isExact && !negated ? values : [] })
  }
  return comparisons
}
