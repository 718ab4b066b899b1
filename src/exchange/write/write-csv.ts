import { guardFormula } from '../formula-guard.ts'
import { NOTE_SEPARATOR } from '../read/table/table.ts'
import { tlpLabel } from '../tlp-labels.ts'
import type { CaseSnapshot } from './case-snapshot.ts'

type Cell = string | number | Date | null

function written(cell: Cell) {
  const text = guardFormula(cell instanceof Date ? cell.toISOString() : String(cell ?? ''))
  // Semicolons and tabs are quoted too, since they are the delimiter to some spreadsheets.
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text
}

const csv = (rows: Cell[][]) => rows.map((cells) => `${cells.map(written).join(',')}\r\n`).join('')

export const writeEntitiesCsv = ({ entities }: CaseSnapshot) =>
  csv([
    ['type', 'value', 'tlp', 'threat_score', 'first_seen', 'last_seen', 'tags', 'notes'],
    ...entities.map(({ type, value, tlp, threatScore, firstSeenAt, lastSeenAt, tags, notes }) => [
      ...[type, value, tlpLabel(tlp), threatScore, firstSeenAt, lastSeenAt],
      ...[tags.join('\n'), notes.join(NOTE_SEPARATOR)],
    ]),
  ])

export function writeTimelineCsv({ timeline, entities }: CaseSnapshot) {
  const lineOf = new Map(
    entities.map(({ id, type, value }) => [id, value && `${type} ${value.replace(/[\r\n]+/g, ' ')}`]),
  )
  return csv([
    ['occurred_at', 'type', 'description', 'confidence', 'tlp', 'linked_entities'],
    ...timeline.map(({ occurredAt, type, description, confidence, tlp, entityIds }) => [
      ...[occurredAt, type, description, confidence, tlpLabel(tlp)],
      entityIds.flatMap((id) => lineOf.get(id) ?? []).join('\n'),
    ]),
  ])
}
