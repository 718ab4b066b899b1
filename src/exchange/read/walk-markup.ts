import { Parser } from 'htmlparser2'
import { MAX_MARKUP_DEPTH, overLimit } from './limits.ts'

interface MarkupVisitor {
  open?(name: string, attributes: Record<string, string>): void
  /** Always called for an element that was opened, even if the file never closes it. */
  close?(name: string): void
  text?(text: string): void
}

/** Names lose their namespace prefix. No DTD is read, so no entity is expanded and nothing is fetched. */
export function walkMarkup(markup: string, dialect: 'xml' | 'html', visitor: MarkupVisitor) {
  let depth = 0
  const localName = (name: string) => name.slice(name.indexOf(':') + 1)
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        if (++depth > MAX_MARKUP_DEPTH) throw overLimit('levels of nesting', MAX_MARKUP_DEPTH)
        visitor.open?.(localName(name), attributes)
      },
      onclosetag(name) {
        depth--
        visitor.close?.(localName(name))
      },
      ontext: (text) => visitor.text?.(text),
    },
    { xmlMode: dialect === 'xml' },
  )
  parser.end(markup)
}
