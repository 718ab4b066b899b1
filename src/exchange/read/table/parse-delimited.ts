import { CsvError, parse } from 'csv-parse/sync'
import { unguardFormula } from '../../formula-guard.ts'
import { MAX_COLUMNS, MAX_ITEMS, overLimit, unreadable } from '../limits.ts'
import { readsAsTime } from '../time-column.ts'
import { columnsOf, holdsIndicators } from './column-roles.ts'
import { findHeader, isComment } from './find-header.ts'
import type { Row } from './table.ts'

const DELIMITERS = ['\t', ',', ';', '|']
const SAMPLE_CHARACTERS = 32_768
/** Excel's way of naming the delimiter. */
const SEP_LINE = /^"?sep=(.)"?(?=[\r\n])/i
/** Markdown tables, AsciiDoc tables and log lines have delimiters too, but must be kept whole as evidence. */
const NOT_A_TABLE = /^ {0,3}\|(?:={3}| ?:?-{3})|^:?-{3,}:? ?\||^\S{10}[ T][\d:]{8},\d{3} /m

function split(text: string, delimiter: string, isSample: boolean) {
  // Spaces beside a quoted cell are allowed only when trimming, which in turn allows no text after a quote.
  const parseWith = (trim: boolean): string[][] =>
    parse(text, {
      delimiter,
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_column_count: true,
      relax_quotes: true,
      skip_records_with_error: isSample && !trim,
      trim,
    })
  try {
    return parseWith(delimiter !== '\t')
  } catch {
    return parseWith(false)
  }
}

function rowsOf(text: string, delimiter: string, isSample = false): Row[] {
  const records = split(text.replace(SEP_LINE, ''), delimiter, isSample)
  if (records.length > MAX_ITEMS) throw overLimit('rows', MAX_ITEMS)
  return records.flatMap((record, at) => {
    // Some exports wrap a cell as ="…" to stop a spreadsheet from taking it for a number.
    const cells = record.map((cell) => unguardFormula(cell.trim().replace(/^="(.*)"$/, '$1')).trim())
    cells.length = cells.findLastIndex(Boolean) + 1
    const afterGap = !records[at - 1]?.some((cell) => cell.trim())
    if (cells.length > MAX_COLUMNS && !isSample) throw overLimit('columns', MAX_COLUMNS)
    return cells.length ? [{ location: `row ${at + 1}`, cells: cells.slice(0, MAX_COLUMNS), afterGap }] : []
  })
}

/** How many of its columns are understood when the text is split this way; 0 when that makes no table. */
function tableScore(sample: string, delimiter: string, isNamedTable: boolean) {
  const { titles, headers, knownHeaders, data } = findHeader(rowsOf(sample, delimiter, true).slice(0, 100))
  const rows = data.filter((row) => !isComment(row))
  if (headers.length === 1 && rows.every(({ cells }) => cells.length === 1)) {
    return knownHeaders && titles.length === 0 && /^[\w -]{1,20}$/.test(headers[0] ?? '') && isNamedTable
      ? 0.5
      : 0
  }
  if (knownHeaders > 1 && knownHeaders * 3 >= headers.length && titles.length < 10)
    return 2 * knownHeaders + headers.length
  const wide = rows.filter(({ cells }) => cells.length > 1)
  const isHeaded = knownHeaders > 0 && titles.length < 10
  if (wide.length < rows.length * (isHeaded ? 0.3 : 0.7) || wide.length < (isNamedTable || isHeaded ? 1 : 2))
    return 0
  if (!isNamedTable && titles.filter((row) => !isComment(row)).length > 3) return 0
  // Prose with commas in it splits too, but not into a column that holds a value on nearly every line.
  const holdsValue = (cell = '') => (isNamedTable ? cell : holdsIndicators(cell) || readsAsTime(cell))
  const isFilled = (at: number) =>
    rows.filter(({ cells }) => holdsValue(cells[at])).length >=
    rows.length * (isNamedTable || isHeaded ? 0.5 : 0.8)
  const understood = columnsOf(headers, rows).filter(
    ({ role, at }) => (role === 'value' || role === 'time') && isFilled(at),
  )
  return understood.length && understood.length + knownHeaders
}

/** The delimiter that makes the text a table of indicators or events, if any does. */
export function findDelimiter(text: string, filename = '') {
  const stated = SEP_LINE.exec(text)?.[1]
  if (stated) return stated
  const sample = text.slice(0, SAMPLE_CHARACTERS)
  const isNamedTable = /\.[ct]sv$/i.test(filename)
  if (!isNamedTable && NOT_A_TABLE.test(sample)) return undefined
  const present = DELIMITERS.filter((delimiter) => delimiter === ',' || sample.includes(delimiter))
  const scores = present.map((delimiter) => tableScore(sample, delimiter, isNamedTable))
  const best = Math.max(...scores)
  return best > 0 ? present[scores.indexOf(best)] : undefined
}

export function parseDelimited(text: string, delimiter: string) {
  try {
    return rowsOf(text, delimiter)
  } catch (error) {
    if (!(error instanceof CsvError)) throw error
    throw unreadable(
      `A quotation mark in row ${Number(error.records) + 1} is never closed. Close it, or double it if it is text.`,
    )
  }
}
