import { readAlerts } from './alerts/read-alerts.ts'
import type { ReadOptions } from './draft.ts'
import type { DraftBuilder } from './draft-builder.ts'
import { isIndicatorFeed, jsonRecords, recordsAsRows } from './json-records.ts'
import { mispEventsIn, readMisp } from './misp/read-misp.ts'
import type { JsonDocument } from './parse-json-documents.ts'
import { htmlToText, isHtml } from './prose/html-to-text.ts'
import { isList, readList } from './prose/read-list.ts'
import { isMail, readMail } from './prose/read-mail.ts'
import { readProse } from './prose/read-prose.ts'
import { wordToText, xmlToText } from './prose/xml-to-text.ts'
import { readOpenIoc } from './read-openioc.ts'
import { isAttackBundle, readAttack } from './stix/read-attack.ts'
import { readStix } from './stix/read-stix.ts'
import { stixObjectsIn } from './stix/stix-object.ts'
import { findDelimiter, parseDelimited } from './table/parse-delimited.ts'
import { parseWorkbook } from './table/parse-workbook.ts'
import { readSheet } from './table/read-table.ts'

/** A file after unpacking and decoding. It has `parts`, or `text` and perhaps `json`. */
export interface Content {
  parts?: Map<string, string>
  text?: string
  json?: JsonDocument[] | undefined
}

/** Reads the content into the draft and names its format, or leaves the draft alone and gives undefined. */
type Format = (content: Content, options: ReadOptions, draft: DraftBuilder) => Promise<string | undefined>

function format<Claim>(
  name: string,
  claim: (content: Content, options: ReadOptions) => Claim | undefined | false | '',
  read: (claimed: Claim, options: ReadOptions, draft: DraftBuilder) => unknown,
): Format {
  return async (content, options, draft) => {
    const claimed = claim(content, options)
    if (!claimed) return undefined
    const exactName = await read(claimed, options, draft)
    return typeof exactName === 'string' ? exactName : name
  }
}

const valuesOf = (json: JsonDocument[] = []) => json.map(({ value }) => value)
const startsLike = (pattern: RegExp) => (content: Content) =>
  pattern.test(content.text?.slice(0, 8192).trimStart() ?? '') && content.text
const asProse =
  <Markup>(toText: (markup: Markup) => string) =>
  (markup: Markup, { filename }: ReadOptions, draft: DraftBuilder) =>
    readProse({ text: toText(markup), source: filename }, draft)

/** The first that claims a file reads it. */
export const FORMATS: Format[] = [
  format(
    'XLSX',
    ({ parts }) => parts?.has('xl/workbook.xml') && parts,
    (parts, options, draft) => {
      for (const rows of parseWorkbook(parts)) readSheet(rows, options, draft)
    },
  ),
  format('DOCX', ({ parts }) => parts?.has('word/document.xml') && parts, asProse(wordToText)),
  format(
    'STIX',
    ({ json }) => stixObjectsIn(valuesOf(json)),
    (objects, _, draft) => {
      if (!isAttackBundle(objects)) return readStix(objects, draft)
      readAttack(objects, draft)
      return 'ATTACK'
    },
  ),
  format(
    'MISP',
    ({ json }) => mispEventsIn(valuesOf(json)),
    (events, _, draft) => readMisp(events, draft),
  ),
  format(
    'JSON_LIST',
    ({ json }) => json && isIndicatorFeed(json) && json,
    (json, options, draft) =>
      readSheet(recordsAsRows(jsonRecords(json, draft)), { tableKind: 'INDICATORS', ...options }, draft),
  ),
  format(
    'JSON_ALERT',
    ({ json }) => json,
    (json, options, draft) => readAlerts(jsonRecords(json, draft), options, draft),
  ),
  format('OPENIOC', startsLike(/^(?=<)[\s\S]*?<(?:\w+:)?(?:ioc|OpenIOC)[\s>]/i), (xml, { filename }, draft) =>
    readOpenIoc(xml, filename, draft),
  ),
  format('HTML', ({ text }) => text && isHtml(text) && text, asProse(htmlToText)),
  format('XML', startsLike(/^<(?:\?xml|[\w:]+\s+xmlns)/), (xml, options, draft) => {
    draft.warn(null, 'The XML is of no known kind, so only the indicators in its text were taken.')
    readProse({ text: xmlToText(xml), original: xml, source: options.filename }, draft)
  }),
  format('MAIL', ({ text }) => text && isMail(text) && text, readMail),
  format(
    'CSV',
    ({ text = '' }, { filename }) => {
      const delimiter = findDelimiter(text, filename)
      return delimiter && { text, delimiter }
    },
    ({ text, delimiter }, options, draft) => {
      readSheet(parseDelimited(text, delimiter), options, draft)
      return delimiter === '\t' ? 'TSV' : 'CSV'
    },
  ),
  format(
    'LIST',
    ({ text }) => text && isList(text) && text,
    (text, { filename }, draft) => readList(text, filename, draft),
  ),
  format(
    'TEXT',
    ({ text }) => text,
    asProse((text: string) => text),
  ),
]
