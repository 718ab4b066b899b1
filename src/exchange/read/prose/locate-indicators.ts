import { extractIndicators, type FoundIndicator } from '../../../indicators/extract-indicators.ts'
import { refang } from '../../../indicators/refang.ts'

export interface Mention extends FoundIndicator {
  line: number
  /** Its own line up to it, after the end of the line above, where a wrapped sentence begins. */
  before: string
  after: string
  /** The nearest heading above it that says what its section is for. */
  section: 'indicators' | 'sources' | undefined
  defanged: boolean
  inCode: boolean
}

const CONTEXT = 120
const MARKED_HEADING = /^(#{1,6}|={1,6}) /
const PLAIN_HEADING = /^[*_]{0,2}[\p{L}\d][\p{L}\d &/()'-]{1,50}:?[*_]{0,2}:?$/u
const SOURCES =
  /\b(?:references?|sources?(?! (?:ip|addr))|bibliography|further reading|see also|resources|footnotes|endnotes|acknowledg\w+|related|contact(?: us| information)?|about|external links|credits)\b/i
const INDICATORS =
  /\b(?:io[ca]s?|indicators?|c2s?|c&c|command (?:and|&) control|infrastructure|domains?|urls?|ips?|network|payloads?|phishing|hashes|servers?)\b/i

/** Every indicator in a document, with what is needed to judge whether the author meant it as one. */
export function locateIndicators(text: string): Mention[] {
  const found = extractIndicators(text)
  const mentions: Mention[] = []
  const sections: { level: number; kind: Mention['section'] }[] = []
  let fenced = false
  let line = 0
  for (const { 0: whole, 1: content = '', index } of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    line++
    const lineEnd = index + content.length
    const firstOnLine = mentions.length
    let ticks = 0
    let counted = index
    for (
      let next = found[mentions.length];
      next && next.start < index + whole.length;
      next = found[mentions.length]
    ) {
      const written = text.slice(next.start, next.end)
      ticks += text.slice(counted, next.start).split('`').length - 1
      counted = next.start
      mentions.push({
        ...next,
        line,
        before: text.slice(Math.max(0, next.start - CONTEXT), next.start),
        after: text.slice(next.end, Math.min(lineEnd, next.end + CONTEXT)),
        section: sections.findLast(({ kind }) => kind)?.kind,
        defanged: refang(written) !== written,
        inCode: fenced || ticks % 2 === 1,
      })
    }
    const trimmed = content.trim()
    if (/^(?:```|~~~)/.test(trimmed)) fenced = !fenced
    if (fenced || mentions.length > firstOnLine) continue
    const kind = INDICATORS.test(trimmed) ? 'indicators' : SOURCES.test(trimmed) ? 'sources' : undefined
    const level = MARKED_HEADING.exec(trimmed)?.[1]?.length ?? (kind && PLAIN_HEADING.test(trimmed) ? 7 : 0)
    if (!level) continue
    while ((sections.at(-1)?.level ?? 0) >= level) sections.pop()
    // A document's title speaks for all of it, its introduction too, and so says nothing about a section.
    sections.push({ level, kind: level === 1 && mentions.length === 0 && line < 8 ? undefined : kind })
  }
  return mentions
}
