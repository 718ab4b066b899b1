import { extractIndicators } from '../../../indicators/extract-indicators.ts'
import { normaliseIndicator } from '../../../indicators/normalise-indicator.ts'
import { tlpMentionedIn } from '../../tlp-labels.ts'
import { type DraftBuilder, quoted } from '../draft-builder.ts'
import { recognise } from '../read-value.ts'

const COMMENT = /^(?:#|\/\/|;|!)/
const SAMPLE_LINES = 200

/** A line's value and its comment, without the dress of a hosts file, a block list or a quoted column. */
function entryOf(line: string) {
  const at = line.search(/\s[#;]/)
  const value = (at < 0 ? line : line.slice(0, at))
    .trim()
    .replace(/^(?:0\.0\.0\.0|127\.0\.0\.1)\s+|^[-*•] +/, '')
    .replace(/^\|\|([^^]+)\^$/, '$1')
    .replace(/^["'`](.*)["'`],?$/, '$1')
    .replace(/[,;]$/, '')
  return { value, comment: at < 0 ? '' : line.slice(at + 2).trim() }
}

const linesOf = (text: string) =>
  text
    .split(/\r\n?|\n/)
    .map((line, at) => ({ line: line.trim(), location: `line ${at + 1}` }))
    .filter(({ line }) => line && !COMMENT.test(line))

/** A URL or a path may hold spaces and commas, but a line that does is more likely a sentence or a row. */
const soleValue = (value: string) =>
  /\s|,.*,/.test(value) && !value.includes('\\') ? undefined : recognise(value)

const sampleOf = (text: string) =>
  linesOf(text.slice(0, 100_000))
    .slice(0, SAMPLE_LINES)
    .map(({ line }) => soleValue(entryOf(line).value))

/** Whether nearly every line is one indicator. A report with a long appendix is not: it has a references section. */
export function isList(text: string) {
  const sample = sampleOf(text)
  const values = sample.filter(Boolean).length
  return values > 0 && values >= sample.length * 0.9 && !/^\W{0,8}(?:references|sources)\W{0,4}$/im.test(text)
}

/** In a list, a line stands for itself, so it needs none of the caution that prose calls for. */
export function readList(text: string, source: string | undefined, draft: DraftBuilder) {
  const tlp = tlpMentionedIn(text)
  const evidence = draft.evidence({ type: 'REPORT', content: text, source, tlp, location: 'file' })
  const sample = sampleOf(text)
  const isOfDomains = sample.filter((value) => value?.type === 'DOMAIN').length >= sample.length * 0.9
  for (const { line, location } of linesOf(text)) {
    const { value, comment } = entryOf(line)
    const sole = soleValue(value)
    // Among domains, "update.zip" is one too, but "update.exe" still is not.
    const asDomain = isOfDomains && (!sole || /\.(?:zip|mov|sh|py|so|md)$/i.test(value))
    const indicator = (asDomain ? normaliseIndicator(value, 'DOMAIN') : undefined) ?? sole
    const indicators = indicator ? [indicator] : extractIndicators(line)
    for (const found of indicators) draft.entity(found, { location, tlp, evidence, notes: [comment] })
    if (indicators.length === 0)
      draft.warn(location, `${quoted(line)} is not an indicator. It is kept in the evidence only.`)
  }
}
