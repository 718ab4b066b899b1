import { highestStated, readTlp } from '../tlp-labels.ts'

// Real files put numbers where text belongs and one value where a list does, so these read either.

export type JsonObject = Record<string, unknown>

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

export const objectOf = (value: unknown): JsonObject => (isObject(value) ? value : {})

export const listOf = (value: unknown): unknown[] =>
  Array.isArray(value) ? value : value === undefined || value === null ? [] : [value]

export const objectsOf = (value: unknown) => listOf(value).filter(isObject)

/** Trimmed, and empty for anything that is neither text nor a number. */
export const textOf = (value: unknown) =>
  typeof value === 'string' ? value.trim() : typeof value === 'number' ? String(value) : ''

export const textsOf = (value: unknown) => listOf(value).map(textOf).filter(Boolean)

export const isTrue = (value: unknown) => value === true || /^(?:1|true)$/i.test(textOf(value))

export const paragraphs = (...texts: string[]) => texts.filter(Boolean).join('\n\n')

/** Longer paths are cut from the left, so that deep nesting cannot make memory quadratic. */
const MAX_PATH = 300

/** Every text and number under its dotted path, without list positions. A dotted key reads like nesting. */
export function flatten(value: unknown, path = '', fields = new Map<string, string[]>()) {
  if (Array.isArray(value)) for (const item of value) flatten(item, path, fields)
  else if (isObject(value)) {
    for (const [key, item] of Object.entries(value)) {
      flatten(item, (path ? `${path}.${key}` : key).slice(-MAX_PATH), fields)
    }
  } else if (textOf(value)) {
    const texts = fields.get(path) ?? []
    texts.push(textOf(value))
    fields.set(path, texts)
  }
  return fields
}

/** The highest marking in flattened fields: in one that is named for it, or among tags. */
export function markingIn(fields: Map<string, string[]>) {
  const labels = [...fields].flatMap(([path, values]) => {
    if (/tlp$/i.test(path)) return values
    return /(?:tags|labels)$/i.test(path) ? values.filter((value) => /^\W*tlp/i.test(value)) : []
  })
  return highestStated(labels.map(readTlp))
}
