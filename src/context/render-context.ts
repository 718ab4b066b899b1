import { fence } from '../models/fence.ts'
import { groupBy } from '../platform/batches.ts'
import { type Candidate, SECTIONS, type SectionName } from './candidate.ts'

export interface Placed {
  candidate: Candidate
  excerpt: string
}

const HEADINGS: Record<SectionName, string> = {
  case: 'Case',
  knowledge: 'Knowledge and lessons',
  conversation: 'Conversation',
  preferences: 'Preferences',
}

/** A model that is shown part of a case must not take it for the whole. */
export const headingOf = (section: SectionName, partial: boolean) =>
  `## ${HEADINGS[section]}${partial ? ' (in part)' : ''}\n`

export const fenced = (source: string | undefined, text: string) =>
  `${source === undefined ? text : fence({ source, text })}\n`

/** Records share a fence, so nothing in one may pass for the start of the next. */
export function lineOf({ candidate: { label }, excerpt }: Placed, number: number) {
  const body = label ? `${label.replace(/\s+/g, ' ')}: ${excerpt}` : excerpt
  return `[${number}] ${body.replace(/^([^\S\r\n]*)\[(\d+)\]/gm, '$1($2)')}`
}

function inShowingOrder({ candidate: a }: Placed, { candidate: b }: Placed) {
  const at = a.order.findIndex((value, index) => value !== b.order[index])
  return at < 0 ? a.id.localeCompare(b.id) : (a.order[at] ?? 0) - (b.order[at] ?? 0)
}

/** The four sections as text, with the records numbered from 1 in the order that they appear. */
export function renderSections(placed: Placed[], isPartial: (section: SectionName) => boolean) {
  const bySection = groupBy(placed.toSorted(inShowingOrder), ({ candidate }) => candidate.section)
  let number = 0
  return SECTIONS.map((name) => {
    const fences = [...groupBy(bySection.get(name) ?? [], ({ candidate }) => candidate.source)].map(
      ([source, group]) => ({ source, records: group.map((record) => ({ ...record, number: ++number })) }),
    )
    const body = fences.map(({ source, records }) =>
      fenced(source, records.map((record) => lineOf(record, record.number)).join('\n')),
    )
    return {
      name,
      text: body.length ? headingOf(name, isPartial(name)) + body.join('') : '',
      records: fences.flatMap(({ records }) => records),
    }
  })
}
