import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'

const stringsIn = (value) =>
  typeof value === 'string'
    ? [value]
    : value && typeof value === 'object'
      ? Object.values(value).flatMap(stringsIn)
      : []

function sentencesIn(file) {
  const content = readFileSync(file, 'utf8')
  return (file.endsWith('.json') ? stringsIn(JSON.parse(content)) : [content])
    .flatMap((text) => text.split(/(?<=[.!?])\s+|\n/))
    .map((sentence) => sentence.trim())
    .filter((sentence) => sentence.length <= 400 && sentence.split(' ').length >= 6)
}

/**
 * Distinct texts and questions from the sentences of a folder's JSON and text files. A tenth of the
 * sentences are kept back as questions. When the rest run out, texts are pairs of them.
 */
export function readTexts(folder) {
  const files = readdirSync(folder, { recursive: true })
    .map((name) => join(folder, name))
    .filter((path) => /\.(json|txt|md)$/.test(path) && statSync(path).isFile())
  const sentences = [...new Set(files.sort().flatMap(sentencesIn))]
  if (sentences.length < 100)
    throw new Error(`${folder} holds ${sentences.length} sentences; the benchmark needs 100.`)
  const questions = sentences.filter((_, index) => index % 10 === 0)
  const stored = sentences.filter((_, index) => index % 10 !== 0)
  let asked = 0

  function text(index) {
    const round = Math.floor(index / stored.length)
    const first = stored[index % stored.length]
    return round ? `${first} ${stored[(index + round * 7919) % stored.length]}` : first
  }

  return {
    text,
    range: (from, to) => Array.from({ length: to - from }, (_, offset) => text(from + offset)),
    /** The same questions for every side. */
    questions: (count, from = 0) =>
      Array.from({ length: count }, (_, index) => questions[(from + index) % questions.length]),
    /** One that no cache has seen, until the questions run out. */
    freshQuestion: () => questions.at(-1 - (asked++ % questions.length)),
  }
}
