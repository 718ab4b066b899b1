import type { Tlp } from '../../../generated/prisma/enums.ts'
import { extractIndicators } from '../../../indicators/extract-indicators.ts'
import { readLabels } from '../../entity-labels.ts'
import type { ReadOptions } from '../draft.ts'
import { type DraftBuilder, quoted } from '../draft-builder.ts'
import { readTimes } from '../time-column.ts'
import { type Column, cellOf, labelled, type Role } from './column-roles.ts'
import { rowEntities } from './row-entities.ts'
import { NOTE_SEPARATOR, type Row, splitTags } from './table.ts'

export interface Sheet {
  rows: Row[]
  columns: Column[]
  /** The marking of its titles. */
  tlp: Tlp | undefined
  markingOf(row: Row): Tlp | undefined
}

/** The zone in a header such as "Time (UTC)". */
export const zoneOfHeader = (header: string) =>
  /(?<![a-z])(?:utc|gmt)(?![a-z]| ?[+-])/i.test(header) ? 'utc' : undefined

function scoreIn(cell: string) {
  const score = cell ? Number(cell.normalize('NFKC').replace(/,0+$/, '')) : Number.NaN
  return Number.isInteger(score) && score >= 0 && score <= 100 ? score : undefined
}

export function readIndicatorRows(
  { rows, columns, markingOf }: Sheet,
  options: ReadOptions,
  draft: DraftBuilder,
) {
  const [firstSeen, lastSeen, score, tagColumn] = (
    ['firstSeen', 'lastSeen', 'score', 'tags'] satisfies Role[]
  ).map((wanted) => columns.find(({ role }) => role === wanted))
  const [firstTimes, lastTimes] = [firstSeen, lastSeen].map((column) => {
    const zone = zoneOfHeader(column?.header ?? '')
    const written = column && rows.map((row) => ({ text: cellOf(row, column), location: row.location, zone }))
    return written && readTimes(written, false, options, draft)
  })

  for (const [at, row] of rows.entries()) {
    const { indicators, remarks, warned, typeCell } = rowEntities(row, columns, draft)
    // A row that does not follow the header, as when two tables share a sheet.
    const found = indicators.length || warned ? indicators : extractIndicators(row.cells.join('\t'))
    if (found.length === 0) {
      if (!warned)
        draft.warn(row.location, `${quoted(row.cells.join(', '))} holds no indicator, and was skipped.`)
      continue
    }
    const { tags } = readLabels(splitTags(cellOf(row, tagColumn)))
    const threatScore = scoreIn(cellOf(row, score))
    const [firstSeenAt, lastSeenAt] = [firstTimes?.[at], lastTimes?.[at]]
    const used = [
      tagColumn,
      threatScore !== undefined && score,
      firstSeenAt && firstSeen,
      lastSeenAt && lastSeen,
    ]
    const rest = columns.filter(
      (column) =>
        !['value', 'tlp'].includes(column.role) &&
        !used.includes(column) &&
        !(column.role === 'type' && cellOf(row, column) === typeCell),
    )
    const isNote = ({ role }: Column) => role === 'note'
    const notes = [
      ...rest.filter(isNote).flatMap((column) => cellOf(row, column).split(NOTE_SEPARATOR)),
      [...rest.filter((column) => !isNote(column)).map((column) => labelled(row, column)), ...remarks]
        .filter(Boolean)
        .join('\n'),
    ]
    const where = { location: row.location, tlp: markingOf(row) }
    const details = { ...where, notes, tags, threatScore, firstSeenAt, lastSeenAt }
    draft.relateAll(
      found.map((indicator) => draft.entity(indicator, details)),
      where,
    )
  }
}
