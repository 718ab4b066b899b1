import { extractIndicators } from '../../../indicators/extract-indicators.ts'
import { type Indicator, matchKey } from '../../../indicators/normalise-indicator.ts'
import { hintFrom, readValue, type TypeHint, wordsOf } from '../read-value.ts'
import type { AlertDialect, Fields } from './alert-dialects.ts'

/** Fields about the product or the rule, whose links and hashes are not what was detected. */
const ABOUT_THE_PRODUCT =
  /(?:^| )(?:references?|links?|href|version|schema|docs?|documentation|help|remediation|recommendation|console|manager|predecoder|uuid|guid|id|(?:alert|incident|portal|web|rule|product) ur[il])$|^(?:rule|manager|predecoder|decoder|sca) /
const EMPTY_VALUE = /^(?:-|n\/a|none|null|unknown|\(null\)|0\.0\.0\.0|127\.0\.0\.1|::1?)$/i

/** A field such as `host.name` or `user.name` is named by its last two steps. */
function hintOfField(path: string): TypeHint | undefined {
  const words = wordsOf(path)
  if (words === 'agent name') return ['HOST']
  const hint = hintFrom(words)
  if (hint?.[1] === 'HOST')
    return /\b(?:http|url|dns|dest|destination|dst|remote)\b/.test(words) ? hint : ['HOST']
  return hint?.[0] === 'OTHER' || (hint?.[0] === 'FILE_PATH' && /\b(?:http|url|uri|request)\b/.test(words))
    ? undefined
    : hint
}

/** Reads the fields of an alert of no fixed schema, by their names and then by their contents. */
function guess(path: string, raw: string) {
  const words = wordsOf(path)
  if (ABOUT_THE_PRODUCT.test(words) && !/\b(?:mitre|technique|cve)\b/.test(words)) return []
  const hint = hintOfField(path)
  // A bare number under "user" or "as" is an id or a count.
  const named = hint && /\D/.test(raw) && readValue(raw, hint)
  return named ? [named] : extractIndicators(raw)
}

/** `written` has the paths as the alert spells them, whose capitals show where words begin. */
export function alertEntities(dialect: AlertDialect, written: Fields): Indicator[] {
  const found = new Map<string, Indicator>()
  const host = written.get('http.hostname')?.[0]
  for (const [path, values] of written) {
    const hint = dialect.entities?.find(([pattern]) => pattern.test(path.toLowerCase()))?.[1]
    if (dialect.entities && !hint) continue
    for (const value of values) {
      // Suricata logs a request's path apart from its host.
      const raw = path === 'http.url' && host && /^\/./.test(value) ? `http://${host}${value}` : value
      if (EMPTY_VALUE.test(raw)) continue
      for (const indicator of hint ? [readValue(raw, hint)] : guess(path, raw)) {
        if (indicator) found.set(matchKey(indicator), { type: indicator.type, value: indicator.value })
      }
    }
  }
  return [...found.values()]
}
