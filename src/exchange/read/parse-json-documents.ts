import { parseJson } from '../../models/parse-json.ts'
import { MAX_JSON_DEPTH, overLimit, unreadable } from './limits.ts'

export interface JsonDocument {
  value: unknown
  /** As written, so that evidence keeps numbers too long for JavaScript. */
  raw: string
  line: number
}

const LOOKS_LIKE_JSON = /^\s*(?:\{\s*["}]|\[\s*(?:\{\s*["}]|"[^"\n]*"\s*[,\]]|\[\s*[[{"\]]|\]\s*$))/

/** Lines that cannot be part of JSON, and that a paste from a chat or a hand-edited file has around it. */
const DRESSING = /^(?:```\w*|\/\/.*|# .*|\/\*.*\*\/)$/gm

/** Read as prose, a bundle would lose its markings. But a report that only starts with JSON is prose. */
function undressed(text: string) {
  const bare = text.replace(DRESSING, '')
  return /[}\]]$/.test(bare.trimEnd()) ? bare : text
}

/** One document, NDJSON, or indented documents end to end. Undefined when the text is not JSON at all. */
export function parseJsonDocuments(whole: string): JsonDocument[] | undefined {
  const text = undressed(whole)
  if (!LOOKS_LIKE_JSON.test(text)) return undefined
  const documents: JsonDocument[] = []
  let depth = 0
  let line = 1
  let opened = { at: 0, line }
  const broken = (atLine: number, why: string) =>
    unreadable(`The JSON that starts on line ${atLine} ${why}. Mend or remove it, and import the file again.`)

  for (let at = 0; at < text.length; at++) {
    const character = text.charAt(at)
    if (character === '\n' || (character === '\r' && text[at + 1] !== '\n')) line++
    else if (character === '{' || character === '[') {
      if (depth === 0) opened = { at, line }
      if (++depth > MAX_JSON_DEPTH) throw overLimit('levels of nesting', MAX_JSON_DEPTH)
    } else if (depth === 0) {
      if (!/[\s,]/.test(character)) throw broken(line, 'is not an object or a list')
    } else if (character === '"') at = closingQuote(text, at)
    else if ((character === '}' || character === ']') && --depth === 0) {
      const raw = text.slice(opened.at, at + 1)
      const value = parseJson(raw)
      if (value === undefined) throw broken(opened.line, `and ends on line ${line} is not valid`)
      documents.push({ value, raw, line: opened.line })
    }
  }
  if (depth > 0) throw broken(opened.line, 'never ends, so the file may have been cut short')
  return documents
}

function closingQuote(text: string, opening: number) {
  let at = opening + 1
  while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1
  return at
}
