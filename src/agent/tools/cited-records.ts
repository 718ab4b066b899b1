import { type Actor, mayRead } from '../../access/actor.ts'
import { caseIdOf, type RecordKind, type RecordRow } from '../../access/records/record-kind.ts'
import type { RecallHit } from '../../recall/load-hits.ts'
import { clip } from '../clip.ts'
import type { ToolContext } from './tool.ts'

const MAX_TEXT_LENGTH = 2000

type Found = Pick<RecallHit, 'type' | 'id' | 'kind' | 'text' | 'at' | 'investigationId'> &
  Partial<Pick<RecallHit, 'title' | 'source'>> & { details?: object }

/** Visible rows as recall would show them. There are none for an actor who may not read their text. */
export function asFound<Row extends RecordRow, Text>(
  actor: Actor,
  kind: RecordKind<Row, Text>,
  rows: Row[],
  detailsOf?: (row: Row) => object,
  { offset, length } = { offset: 0, length: MAX_TEXT_LENGTH },
): Found[] {
  const { search, model: type } = kind
  if (!search || !mayRead(actor, kind.guard)) return []
  return rows.flatMap((row) => {
    const document = search.document(row, kind.open(actor.seal, row))
    if (!document) return []
    const { text, at, source } = document
    const shown = clip(text.slice(offset), length)
    const part = shown.length < text.length && { offset, length: text.length }
    return {
      type,
      id: row.id,
      kind: search.kind,
      text: shown,
      at,
      source,
      investigationId: caseIdOf(type, row),
      details: { ...detailsOf?.(row), ...part },
    }
  })
}

/** Records in the one shape that every built-in tool returns them in. */
export async function citedRecords(context: ToolContext, found: Found[]) {
  const titled = found.map((record) => {
    const { title, text } = record
    return { ...record, text: title && !text.startsWith(title) ? `${title}: ${text}` : text }
  })
  return (await context.cite(titled)).map(
    ({ number, kind, id, investigationId, tlp, at, source, text, details }) => ({
      number,
      kind,
      id,
      investigationId: investigationId ?? undefined,
      tlp,
      at: at.toISOString(),
      source: source ?? undefined,
      text,
      ...details,
    }),
  )
}
