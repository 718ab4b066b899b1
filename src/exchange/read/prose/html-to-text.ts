import { walkMarkup } from '../walk-markup.ts'

const UNSEEN = new Set(['script', 'style', 'template', 'svg'])
const BLOCKS = new Set(
  'p div br li tr ul ol dl dt dd table pre hr title section article header footer nav aside blockquote figcaption form'.split(
    ' ',
  ),
)
const CODE = new Set(['code', 'tt', 'kbd', 'samp'])
const CELLS = new Set(['td', 'th'])

/** What a reader of the page sees, as Markdown, so that its headings, code and links can still be told apart. */
export function htmlToText(html: string) {
  const pieces: string[] = []
  const links: (string | undefined)[] = []
  let unseen = 0
  let preformatted = 0
  walkMarkup(html, 'html', {
    open(name, { href, action }) {
      if (UNSEEN.has(name)) unseen++
      if (name === 'pre') preformatted++
      if (/^h[1-6]$/.test(name)) pieces.push(`\n\n${'#'.repeat(Number(name[1]))} `)
      if (BLOCKS.has(name)) pieces.push(name === 'pre' ? '\n```\n' : '\n')
      if (CODE.has(name) && !preformatted) pieces.push('`')
      if (name === 'form' && action?.includes('://')) pieces.push(`[form](${action}) `)
      if (name !== 'a') return
      links.push(href?.includes('://') ? href.trim() : undefined)
      if (links.at(-1)) pieces.push('[')
    },
    close(name) {
      if (UNSEEN.has(name)) unseen--
      if (name === 'pre') preformatted--
      if (CODE.has(name) && !preformatted) pieces.push('`')
      if (CELLS.has(name)) pieces.push(' | ')
      if (/^h[1-6]$/.test(name) || (BLOCKS.has(name) && name !== 'br'))
        pieces.push(name === 'pre' ? '\n```\n' : '\n')
      const href = name === 'a' && links.pop()
      if (href) pieces.push(`](${href})`)
    },
    text(text) {
      if (!unseen) pieces.push(preformatted ? text : text.replace(/\s+/g, ' '))
    },
  })
  return tidyLines(pieces.join(''))
}

export const tidyLines = (text: string) =>
  text
    .split(/\r\n?|\n/)
    .map((line) => line.trim())
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .trim()

/** A page or a fragment of one. Markdown may also open with a tag, but goes on to headings of its own. */
export function isHtml(text: string) {
  const start = text.slice(0, 8192).trimStart()
  if (!start.startsWith('<')) return false
  if (/<(?:!doctype html|html|head|body)[\s>]/i.test(start)) return true
  return /<(?:div|p|h[1-6]|table|ul|article|a|pre)[\s>]/i.test(start) && !/^#{1,3} |^<\?xml/m.test(start)
}
