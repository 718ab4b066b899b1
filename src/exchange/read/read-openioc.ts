import { tlpMentionedIn } from '../tlp-labels.ts'
import { type DraftBuilder, quoted } from './draft-builder.ts'
import { unreadable } from './limits.ts'
import { hintFrom, readValue, recognise, type TypeHint } from './read-value.ts'
import { walkMarkup } from './walk-markup.ts'

/** The search terms whose own last words do not name their type. */
const TERMS: [RegExp, TypeHint][] = [
  [/^(?:DnsEntryItem\/(?:RecordName|Host)|Network\/DNS)$/i, ['DOMAIN']],
  [/^Registry\w*\/(?:Key)?Path$/i, ['REGISTRY_KEY']],
  [/^ProcessItem\/name$/i, ['PROCESS']],
  [/^Email\/(?:From|To)$/i, ['EMAIL']],
  [/^(?:Network\/URI|ServiceItem\/name|ProcessItem\/HandleList\/Handle\/Name)$/i, ['OTHER']],
]

interface Item {
  location: string
  condition: string
  term: string
  content: string
  comment: string
}

/** OpenIOC 1.0 and 1.1. The file is kept as evidence too, since its AND and OR have no place on an entity. */
export function readOpenIoc(xml: string, source: string | undefined, draft: DraftBuilder) {
  if (!/<\/(?:\w+:)?(?:ioc|OpenIOC)\s*>/i.test(xml))
    throw unreadable('The OpenIOC file never ends, so it may have been cut short.')
  const items: Item[] = []
  let element = ''
  let title = ''
  walkMarkup(xml, 'xml', {
    open(name, { id, condition = 'is', negate, search }) {
      element = name
      const item = items.at(-1)
      if (name === 'Context' && item) item.term = search ?? ''
      if (name !== 'IndicatorItem') return
      const location = `IndicatorItem ${id ?? items.length + 1}`
      items.push({
        location,
        condition: negate === 'true' ? `not ${condition}` : condition,
        term: '',
        content: '',
        comment: '',
      })
    },
    close() {
      element = ''
    },
    text(text) {
      const item = items.at(-1)
      if (element === 'short_description') title += text
      if (item && element === 'Content') item.content += text
      if (item && element === 'Comment') item.comment += text
    },
  })

  const tlp = tlpMentionedIn(xml)
  if (title.trim()) draft.subject = { title: title.trim(), tlp }
  draft.evidence({ type: 'REPORT', content: xml, source, tlp, location: 'file' })
  for (const { location, condition, term, content, comment } of items) {
    const hint = TERMS.find(([pattern]) => pattern.test(term))?.[1] ?? hintFrom(term)
    const namesValue = !/not|matches|than/i.test(condition)
    const indicator = namesValue && (hint ? readValue(content.trim(), hint) : recognise(content))
    const test = `${term} ${condition}`
    if (indicator)
      draft.entity(indicator, { location, tlp, notes: [title, comment, hint?.[0] === 'OTHER' ? test : ''] })
    else
      draft.warn(
        location,
        `${quoted(`${test} ${content}`)} names no entity. It is kept in the evidence only.`,
      )
  }
}
