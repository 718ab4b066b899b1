import { walkMarkup } from '../walk-markup.ts'
import { tidyLines } from './html-to-text.ts'

/** The text of XML of no known kind, an element to a line. Attributes are mostly namespaces and ids. */
export function xmlToText(xml: string) {
  const pieces: string[] = []
  const endLine = () => pieces.push('\n')
  walkMarkup(xml, 'xml', { open: endLine, close: endLine, text: (text) => pieces.push(text) })
  return tidyLines(pieces.join(''))
}

/** The text of a Word part. Word splits a word into runs wherever it likes, so only paragraphs end lines. */
function partToText(xml: string) {
  const pieces: string[] = []
  let inText = false
  walkMarkup(xml, 'xml', {
    open(name, attributes) {
      inText = name === 't'
      if (name === 'pStyle' && attributes['w:val']?.startsWith('Heading')) pieces.push('## ')
      if (name === 'tab' || name === 'br') pieces.push(name === 'tab' ? '\t' : '\n')
    },
    close(name) {
      inText = false
      if (name === 'p') pieces.push('\n')
    },
    text(text) {
      if (inText) pieces.push(text)
    },
  })
  return tidyLines(pieces.join(''))
}

/** In reading order. A report's marking is often in its page header alone. */
const WORD_PARTS = [/^word\/header\d*\.xml$/, /^word\/document\.xml$/, /^word\/footer\d*\.xml$/]

export function wordToText(parts: Map<string, string>) {
  const texts = WORD_PARTS.flatMap((pattern) =>
    [...parts].flatMap(([path, xml]) => (pattern.test(path) ? partToText(xml) : [])),
  )
  return [...new Set(texts)].filter(Boolean).join('\n\n')
}
