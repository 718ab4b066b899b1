import type { Tlp } from '../../generated/prisma/enums.ts'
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
  const entityById = new Map(entities.map((entity) => [entity.id, entity]))
  /** An entity may be marked higher or lower than an event that names it, and must come back so. */
  function lineOf(id: string, rowTlp: Tlp) {
    const entity = entityById.get(id)
    if (!entity?.value) return []
    const marking = entity.tlp === rowTlp ? '' : `${tlpLabel(entity.tlp)} `
    return `${marking}${entity.type} ${entity.value.replace(/[\r\n]+/g, ' ')}`
  }
  return csv([
    ['occurred_at', 'type', 'description', 'confidence', 'tlp', 'linked_entities'],
    ...timeline.map(({ occurredAt, type, description, confidence, tlp, entityIds }) => [
      ...[occurredAt, type, description, confidence, tlpLabel(tlp)],
      entityIds.flatMap((id) => lineOf(id, tlp)).join('\n'),
    ]),
  ])
}
