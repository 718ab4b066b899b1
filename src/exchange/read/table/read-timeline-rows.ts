import { Info } from 'luxon'
import { TimelineEventType } from '../../../generated/prisma/enums.ts'
import { extractIndicators } from '../../../indicators/extract-indicators.ts'
import { normaliseIndicator } from '../../../indicators/normalise-indicator.ts'
import { entityTypeCalled } from '../../entity-labels.ts'
import { highestStated, readTlp } from '../../tlp-labels.ts'
import type { ReadOptions } from '../draft.ts'
import { type DraftBuilder, quoted } from '../draft-builder.ts'
import { unreadable } from '../limits.ts'
import { type TypeHint, wordsOf } from '../read-value.ts'
import { readTimes } from '../time-column.ts'
import { type Column, cellOf, labelled, type Role, roleOfHeader } from './column-roles.ts'
import { type Sheet, zoneOfHeader } from './read-indicator-rows.ts'
import { rowEntities } from './row-entities.ts'

const CLOCK_ONLY = /^\d\d?:\d\d[\d:.,]*(?: ?[a-z]{1,4})?(?: ?[+-][\d:]+)?$/i

const eventTypeIn = (cell: string) =>
  Object.values(TimelineEventType).find((type) => wordsOf(type) === wordsOf(cell))

function confidenceIn(cell: string) {
  const [, number, percent] = /^(\d+(?:[.,]\d+)?(?:e[+-]?\d+)?) ?(%)?$/i.exec(cell.normalize('NFKC')) ?? []
  const value = Number(number?.replace(',', '.'))
  const share = percent || value > 1 ? value / 100 : value
  return share <= 1 ? share : undefined
}

/** Lines of `TYPE value`, as Casemind's own export writes them, after a marking if that is not the row's. */
const linkedEntities = (cell: string) =>
  cell.split(/[\r\n]+/).flatMap((line) => {
    const [start = '', marking = '', name = ''] = /^(TLP:\S+ )?(\S+)/.exec(line) ?? []
    const type = entityTypeCalled(name)
    const indicator = type && normaliseIndicator(line.slice(start.length), type)
    return indicator ? { indicator, tlp: readTlp(marking) } : []
  })

/** In a timeline, a host is the machine where it happened, however much its name looks like a domain. */
const MACHINE: TypeHint = ['HOST']

export function readTimelineRows(
  { rows, columns, tlp: sheetTlp, markingOf }: Sheet,
  options: ReadOptions,
  draft: DraftBuilder,
) {
  const first = (wanted: Role) => columns.find(({ role }) => role === wanted)
  const clock = columns.find(
    (column) =>
      ['time', 'note'].includes(column.role) &&
      rows.slice(0, 20).some((row) => CLOCK_ONLY.test(cellOf(row, column))),
  )
  const dates = columns.filter((column) => column.role === 'time' && column !== clock)
  const date = dates.find(({ header }) => roleOfHeader(header)) ?? dates[0] ?? first('firstSeen')
  if (!date) throw unreadable('No column holds dates, so the table cannot be read as a timeline.')
  const [zone, type, confidence, linked] = [
    first('zone'),
    first('type'),
    first('confidence'),
    first('entities'),
  ]
  const story = first('event') ?? columns.find((column) => column.role === 'note' && column !== clock)
  const valueColumns = columns.map((column) =>
    column.hint?.[1] === 'HOST' ? { ...column, hint: MACHINE } : column,
  )
  const headerZone = zoneOfHeader(`${date.header} ${clock?.header}`)
  const zones = new Map(
    [...new Set(rows.map((row) => cellOf(row, zone)))].map((name) => [
      name,
      name && Info.normalizeZone(name).isValid,
    ]),
  )
  const written = rows.map((row) => {
    const day = cellOf(row, date)
    const zoneCell = cellOf(row, zone)
    const isIana = zones.get(zoneCell) && /\/|^utc/i.test(zoneCell)
    const parts = [day, day.includes(':') ? '' : cellOf(row, clock)]
    if (!isIana && parts.join('').includes(':')) parts.push(zoneCell)
    return {
      text: parts.filter(Boolean).join(' '),
      location: row.location,
      zone: isIana ? zoneCell : headerZone,
    }
  })
  const times = readTimes(written, true, options, draft)
  const repeats = new Map<string, number>()

  for (const [at, row] of rows.entries()) {
    const occurredAt = times?.[at]
    const where = { location: row.location, tlp: markingOf(row) }
    const eventType = eventTypeIn(cellOf(row, type))
    const share = confidenceIn(cellOf(row, confidence))
    const used = [date, clock, zone, linked, story, eventType && type, share !== undefined && confidence]
    const rest = columns.filter((column: Column) => column.role !== 'tlp' && !used.includes(column))
    const description = [cellOf(row, story), ...rest.map((column) => labelled(row, column))]
      .filter(Boolean)
      .join('\n')
    if (!occurredAt || !description) {
      const why = occurredAt
        ? 'It says nothing but its time'
        : `${quoted(written[at]?.text ?? '')} is not a date and time`
      draft.warn(row.location, `${why}, so the row was skipped.`)
      continue
    }
    const entityKeys = linked
      ? linkedEntities(cellOf(row, linked)).map(({ indicator, tlp = where.tlp }) =>
          draft.entity(indicator, { ...where, tlp: highestStated([tlp, sheetTlp, row.tlp]) }),
        )
      : [
          ...rowEntities(row, valueColumns, draft).indicators,
          ...columns
            .filter(({ role }) => ['event', 'note', 'other'].includes(role))
            .flatMap((column) => extractIndicators(cellOf(row, column))),
        ].map((indicator) => draft.entity(indicator, where))
    // Two equal rows are two events, and are the same two when the file comes again.
    const identity = `${occurredAt.toISOString()} ${description}`
    const repeat = repeats.get(identity) ?? 0
    repeats.set(identity, repeat + 1)
    draft.event({
      ...where,
      key: `row ${repeat} ${identity}`,
      knownByText: true,
      occurredAt,
      type: eventType ?? 'OBSERVATION',
      description,
      confidence: share,
      entityKeys,
    })
  }
}
