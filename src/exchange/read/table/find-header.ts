import { readsAsTime } from '../time-column.ts'
import { holdsIndicators, roleOfHeader } from './column-roles.ts'
import type { Row } from './table.ts'

const MAX_TITLE_ROWS = 40

export const isComment = ({ cells }: Row) => /^(?:#|\/\/)/.test(cells[0] ?? '')

const filled = ({ cells }: Row) => cells.filter(Boolean)

/** Feeds often put their header in the last comment line. */
const asHeaders = ({ cells }: Row) => cells.map((cell, at) => (at ? cell : cell.replace(/^#+\s*"?|"$/g, '')))

const isData = (row: Row) =>
  !isComment(row) && filled(row).some((cell) => holdsIndicators(cell) || readsAsTime(cell))

function isPlainHeader(row: Row) {
  const known = row.cells.filter(roleOfHeader).length
  return known > 1 && known * 2 > filled(row).length && !isData(row)
}

/** A sheet may hold several tables, each under its own header after an empty row. */
export function splitTables(rows: Row[]) {
  const tables: Row[][] = [[]]
  let hasHeader = false
  for (const [at, row] of rows.entries()) {
    const isHeader: boolean = (row.afterGap || (!hasHeader && at < MAX_TITLE_ROWS)) && isPlainHeader(row)
    if (isHeader && hasHeader) tables.push([])
    hasHeader ||= isHeader
    tables.at(-1)?.push(row)
  }
  return tables
}

/** Splits a table into the title rows above its header, the header if it has one, and its data. */
export function findHeader(rows: Row[]) {
  const top = rows.slice(0, MAX_TITLE_ROWS)
  const width = Math.max(...top.map((row) => (isComment(row) ? 0 : filled(row).length)))
  // A title may be followed by a date or an address, on a row that is narrower than the table's.
  const firstData = top.findIndex((row) => isData(row) && (filled(row).length * 2 > width || width < 3))
  let best = { at: -1, known: 0 }
  for (const [at, row] of top.entries()) {
    const known = isData(row) ? 0 : asHeaders(row).filter(roleOfHeader).length
    const isAboveData = firstData < 0 || at < firstData
    const isWide = filled(row).length * 2 > width || known > 1
    if (known > best.known && isWide && (isAboveData || (best.at < 0 && isPlainHeader(row)))) {
      best = { at, known }
    }
  }
  // With no known word in it, a full row of text just above the data is still its header.
  const above = top[firstData - 1]
  if (best.at < 0 && above && !isComment(above) && width > 1 && filled(above).length >= width)
    best.at = firstData - 1
  const header = rows[best.at]
  const start = header ? best.at + 1 : Math.max(firstData, 0)
  return {
    titles: rows.slice(0, header ? best.at : start),
    headers: header ? asHeaders(header) : [],
    knownHeaders: best.known,
    data: rows.slice(start),
  }
}
