import type { EntityType } from '../../../generated/prisma/enums.ts'
import { domainLikelihood } from '../../../indicators/domain-likelihood.ts'
import { extractIndicators, type FoundIndicator } from '../../../indicators/extract-indicators.ts'
import { normaliseIndicator } from '../../../indicators/normalise-indicator.ts'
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
  /\b(?:references?|sources?(?! (?:ip|addr))|bibliography|further reading|see also|resources|footnotes|endnotes|acknowledg\w+|related (?:articles|posts|content|research|reading)|contact(?: us| information)?|about (?:us|the authors?)|external links|credits)\b/i
const INDICATORS =
  /\b(?:io[ca]s?|indicators?|c2s?|c&c|command (?:and|&) control|infrastructure|domains?|urls?|ips?|network|payloads?|phishing|hashes|samples?|servers?)\b/i

const LISTS: [heading: RegExp, type: EntityType][] = [
  [/\bfile ?names?\b/i, 'FILE_NAME'],
  [/\b(?:domains?|host ?names?|c2s?|c&c)\b/i, 'DOMAIN'],
]

interface Section {
  level: number
  kind: Mention['section']
  /** The type of value that its heading promises. */
  lists: EntityType | undefined
}

function sectionOpenedBy(line: string, isAtTop: boolean): Section | undefined {
  const kind = INDICATORS.test(line) ? 'indicators' : SOURCES.test(line) ? 'sources' : undefined
  const promised = LISTS.filter(([heading]) => heading.test(line))
  const lists = promised.length === 1 ? promised[0]?.[1] : undefined
  const level =
    MARKED_HEADING.exec(line)?.[1]?.length ??
    ((kind ?? lists) && PLAIN_HEADING.test(line) && line.split(' ').length < 6 ? 7 : 0)
  // A document's title speaks for all of it, its introduction too, and so says nothing about a section.
  return level ? { level, kind: level === 1 && isAtTop ? undefined : kind, lists } : undefined
}

/** Alone on a line, "update.zip" is a domain under "Domains", and "setup.com" a file under "File names". */
function listedValue(line: string, type: EntityType) {
  const value = /^(?:[-*•] +)?[`+]{0,3}([^\s`+*|\\/:][^`+*|\\/:]{0,200})[`+]{0,3}$/.exec(line)?.[1] ?? ''
  const indicator = /\.\]?\w{1,24}$/.test(value) ? normaliseIndicator(value, type) : undefined
  const fits =
    type === 'DOMAIN'
      ? domainLikelihood(indicator?.value ?? '') !== 'never'
      : !/\d$|@|\[\.\]|[0-9a-f]{32}|(?: \S+){4}/i.test(value)
  return indicator && fits ? { indicator, value } : undefined
}

/** Every indicator in a document, with what is needed to judge whether the author meant it as one. */
export function locateIndicators(text: string): Mention[] {
  const found = extractIndicators(text)
  const mentions: Mention[] = []
  const sections: Section[] = []
  let fenced = false
  let line = 0
  let next = 0
  for (const { 0: whole, 1: content = '', index } of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    line++
    const first = next
    while ((found[next]?.start ?? text.length) < index + whole.length) next++
    const trimmed = content.trim()
    const promised = sections.at(-1)?.lists
    const listed = promised && listedValue(trimmed, promised)
    const start = index + content.indexOf(listed?.value ?? '')
    const onLine = listed
      ? [{ ...listed.indicator, start, end: start + listed.value.length }]
      : found.slice(first, next)
    let ticks = 0
    let counted = index
    for (const indicator of onLine) {
      const written = text.slice(indicator.start, indicator.end)
      ticks += text.slice(counted, indicator.start).split('`').length - 1
      counted = indicator.start
      mentions.push({
        ...indicator,
        line,
        before: text.slice(Math.max(0, indicator.start - CONTEXT), indicator.start),
        after: text.slice(indicator.end, Math.min(index + content.length, indicator.end + CONTEXT)),
        section: sections.findLast(({ kind }) => kind)?.kind,
        defanged: refang(written) !== written,
        inCode: fenced || ticks % 2 === 1,
      })
    }
    if (/^(?:```|~~~)/.test(trimmed)) fenced = !fenced
    const opened =
      !fenced && onLine.length === 0 && sectionOpenedBy(trimmed, mentions.length === 0 && line < 8)
    if (!opened) continue
    while ((sections.at(-1)?.level ?? 0) >= opened.level) sections.pop()
    sections.push(opened)
  }
  return mentions
}
