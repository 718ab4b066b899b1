import type { RecordRef } from '../../access/records/derivations.ts'
import type { Disposition, KnowledgeType, Tlp } from '../../generated/prisma/enums.ts'
import { extractIndicators } from '../../indicators/extract-indicators.ts'
import { groupBy } from '../../platform/batches.ts'
import { excerpt } from './excerpt.ts'
import type { ClosedCase, Finding, Heading } from './read-closed-case.ts'

export interface LessonDraft {
  type: KnowledgeType
  title: string
  content: string
  tlp: Tlp
  confidence: number
  sources: RecordRef[]
}

export const VERDICTS: Record<Disposition, { words: string; type: KnowledgeType; confidence: number }> = {
  TRUE_POSITIVE: { words: 'True positive', type: 'INCIDENT_PATTERN', confidence: 0.9 },
  FALSE_POSITIVE: { words: 'False positive', type: 'FALSE_POSITIVE', confidence: 0.9 },
  BENIGN: { words: 'Benign activity', type: 'FALSE_POSITIVE', confidence: 0.9 },
  INCONCLUSIVE: { words: 'Inconclusive', type: 'INCIDENT_PATTERN', confidence: 0.4 },
}

const PATTERN: Heading[] = ['Confirmed', 'Seen', 'Evidence', 'Ruled out', 'Indicators']
const RESPONSE: Heading[] = ['Worked', 'Responded', 'Decided', 'Did not work']
const WORKED: Heading[] = ['Worked', 'Responded']

const RESOLUTION_LENGTH = 2000
const SUMMARY_LENGTH = 1000
const MOST_CUT_INDICATORS = 30

const labelled = (label: string, text: string) => (text ? [`${label}: ${text}`] : [])

function sectionsOf(findings: Finding[], headings: Heading[]) {
  return headings.flatMap((heading) => {
    const texts = [
      ...new Set(findings.filter((finding) => finding.heading === heading).map(({ text }) => text)),
    ]
    return heading === 'Indicators'
      ? labelled(heading, texts.join(', '))
      : texts.flatMap((text) => labelled(heading, text))
  })
}

/** What the team wrote of the case as a whole, with the indicators that shortening it would lose. */
function overviewOf({ resolution, summary, tags }: ClosedCase) {
  const lines = [
    ...labelled('Resolution', excerpt(resolution, RESOLUTION_LENGTH)),
    ...labelled('Summary', excerpt(summary ?? '', SUMMARY_LENGTH)),
  ]
  const valuesIn = (text: string) => new Set(extractIndicators(text).map(({ value }) => value))
  const kept = valuesIn(lines.join('\n'))
  const cut = [...valuesIn(`${resolution}\n${summary ?? ''}`)].filter((value) => !kept.has(value))
  return [
    ...lines,
    ...labelled('Also named', cut.slice(0, MOST_CUT_INDICATORS).join(', ')),
    ...labelled('Tags', tags.join(', ')),
  ]
}

/**
 * The lessons at the case's own marking use only records of that marking. Each higher marking gets
 * lessons of its own, so one restricted record never hides the rest from those not cleared for it.
 */
export function draftLessons(closed: ClosedCase): LessonDraft[] {
  if (closed.tlp === 'RED') return []
  const { words, type, confidence } = VERDICTS[closed.disposition]
  const layers = new Map([[closed.tlp, []], ...groupBy(closed.findings, (finding) => finding.tlp)])

  return [...layers].flatMap(([tlp, findings]) => {
    const isBase = tlp === closed.tlp
    const has = (headings: Heading[]) => findings.some(({ heading }) => headings.includes(heading))
    const draft = (
      kind: KnowledgeType,
      label: string,
      overview: string[],
      headings: Heading[],
    ): LessonDraft => {
      const title = `${label}${isBase ? '' : ', further detail'}: ${closed.title}`
      const used = findings.filter(({ heading }) => headings.includes(heading))
      return {
        type: kind,
        title,
        content: [`${title} (${closed.caseNumber})`, ...overview, ...sectionsOf(used, headings)].join('\n'),
        tlp,
        confidence,
        sources: [{ type: 'Investigation', id: closed.id }, ...used.map(({ source }) => source)],
      }
    }
    return [
      ...(isBase || has(PATTERN) ? [draft(type, words, isBase ? overviewOf(closed) : [], PATTERN)] : []),
      ...(has(WORKED) ? [draft('RESPONSE', 'Response that worked', [], RESPONSE)] : []),
    ]
  })
}
