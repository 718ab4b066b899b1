import type { Tlp } from '../../../generated/prisma/enums.ts'
import { readLabels } from '../../entity-labels.ts'
import { highestStated, readTlp, tlpMentionedIn } from '../../tlp-labels.ts'
import type { ReadOptions, TableKind } from '../draft.ts'
import { type DraftBuilder, quoted } from '../draft-builder.ts'
import { hintFrom } from '../read-value.ts'
import { type Column, cellOf, columnsOf, holdsIndicators, type Role, roleOfHeader } from './column-roles.ts'
import { findHeader, isComment, splitTables } from './find-header.ts'
import { readIndicatorRows } from './read-indicator-rows.ts'
import { readTimelineRows } from './read-timeline-rows.ts'
import { type Row, splitTags } from './table.ts'

/** A list of indicators often has a date too. A timeline leads with it, or says what happened. */
function kindOf(columns: Column[], rows: Row[]): TableKind {
  const having = (wanted: Role) => columns.filter(({ role }) => role === wanted)
  const [time] = having('time')
  const values = having('value')
  const sample = rows.slice(0, 50)
  if (!time) return 'INDICATORS'
  if (values.length === 0 || having('event').length > 0) return 'TIMELINE'
  const isOfIndicators =
    values.some(({ header, hint }) => !hint && roleOfHeader(header)) ||
    having('type').some((column) => sample.every((row) => hintFrom(cellOf(row, column))))
  if (isOfIndicators) return 'INDICATORS'
  const alwaysFilled = values.some((column) => sample.every((row) => holdsIndicators(cellOf(row, column))))
  const hasClock = sample.some((row) =>
    having('time').some((column) => /:|^\d{10}/.test(cellOf(row, column))),
  )
  return !alwaysFilled || (hasClock && values.every(({ at }) => at > time.at)) ? 'TIMELINE' : 'INDICATORS'
}

/** A marking in a sheet's title holds for every table below it. */
export function readSheet(rows: Row[], options: ReadOptions, draft: DraftBuilder) {
  let tlp: Tlp | undefined
  for (const table of splitTables(rows)) tlp = readTable(table, tlp, options, draft)
}

/** One table, of indicators or of events, with or without a header. Returns the marking of its titles. */
function readTable(allRows: Row[], tlpAbove: Tlp | undefined, options: ReadOptions, draft: DraftBuilder) {
  const { titles, headers, data } = findHeader(allRows)
  const sameAsHeader = ({ cells }: Row) =>
    headers.length > 0 && headers.every((header, at) => header === cells[at])
  const isRemark = (row: Row) =>
    row.cells.length === 1 && (isComment(row) || /^tlp[: ]/i.test(row.cells[0] ?? ''))
  const rows = data.filter((row) => !isRemark(row) && !sameAsHeader(row))
  const remarks = [...titles, ...data.filter(isRemark)]
  for (const { location, cells } of remarks) {
    const text = cells.filter(Boolean).join(', ')
    if (/[\p{L}\d]/u.test(text))
      draft.warn(location, `${quoted(text)} was read as a title or a comment, not as data.`)
  }
  const sheetTlp = highestStated([tlpAbove, ...remarks.map(({ cells }) => tlpMentionedIn(cells.join(' ')))])
  const columns = columnsOf(headers, rows)
  const markings = columns.filter(({ role }) => role === 'tlp')
  const tagColumns = columns.filter(({ role }) => role === 'tags')

  function markingOf(row: Row) {
    const stated = markings.map((column) => {
      const cell = cellOf(row, column)
      const tlp = readTlp(cell) ?? tlpMentionedIn(cell)
      if (cell && !tlp)
        draft.warn(row.location, `${quoted(cell)} is not a TLP marking, so the row counts as unmarked.`)
      return tlp
    })
    const tagged = readLabels(tagColumns.flatMap((column) => splitTags(cellOf(row, column)))).tlp
    return highestStated([sheetTlp, row.tlp, tagged, ...stated])
  }

  if (rows.length === 0) {
    if (headers.length > 0)
      draft.warn(allRows[titles.length]?.location ?? null, 'The table has a header and no rows.')
    return sheetTlp
  }
  const read =
    (options.tableKind ?? kindOf(columns, rows)) === 'TIMELINE' ? readTimelineRows : readIndicatorRows
  read({ rows, columns, tlp: sheetTlp, markingOf }, options, draft)
  return sheetTlp
}
