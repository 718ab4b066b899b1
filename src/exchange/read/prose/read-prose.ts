import type { EvidenceType } from '../../../generated/prisma/enums.ts'
import { matchKey } from '../../../indicators/normalise-indicator.ts'
import { tlpMentionedIn } from '../../tlp-labels.ts'
import { type DraftBuilder, quoted } from '../draft-builder.ts'
import { unreadable } from '../limits.ts'
import { locateIndicators } from './locate-indicators.ts'
import { sourceLinks } from './source-links.ts'

interface Prose {
  text: string
  /** What to keep as evidence, when that is not the text itself. */
  original?: string
  type?: EvidenceType
  source: string | undefined
}

/** Keeps a document as evidence, and takes its indicators. */
export function readProse({ text, original = text, type = 'REPORT', source }: Prose, draft: DraftBuilder) {
  if (!original.trim()) throw unreadable('The file holds no text.')
  const tlp = tlpMentionedIn(text)
  const evidence = draft.evidence({ type, content: original, source, tlp, location: 'file' })
  const mentions = locateIndicators(text)
  // A suspect mail cites nothing: its links are the very thing to look at.
  const sources = type === 'EMAIL' ? new Set() : sourceLinks(mentions)
  const taken = new Set<string>()
  for (const mention of mentions) {
    if (!sources.has(mention))
      taken.add(draft.entity(mention, { location: `line ${mention.line}`, tlp, evidence }))
  }
  const entityKeys = [...taken]
  for (const mention of mentions) {
    if (taken.has(matchKey(mention))) continue
    taken.add(matchKey(mention))
    draft.warn(
      `line ${mention.line}`,
      `${quoted(mention.value)} reads as one of the report's sources, and was not taken as an indicator.`,
    )
  }
  return { evidence, entityKeys, tlp }
}
