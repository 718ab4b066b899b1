import { z } from 'zod'
import type { ActorWrite } from '../../access/actor.ts'
import { findRecords } from '../../access/records/find-records.ts'
import type { RecordKind, RecordRow } from '../../access/records/record-kind.ts'
import { badInput, notFound } from '../../platform/errors.ts'
import { id } from '../../platform/input.ts'
import { MAX_LINKS } from '../limits.ts'
import { isInScope, type Scope } from './scope.ts'

export const linkedIds = z.array(id).max(MAX_LINKS, `must hold at most ${MAX_LINKS} ids`)

/** Checks that the writer may see every record that `field` links to, and that all are in this scope. */
export async function requireLinked<Row extends RecordRow, Text>(
  { db, actor }: ActorWrite,
  kind: RecordKind<Row, Text>,
  scope: Scope,
  field: string,
  ids: string[],
): Promise<(id: string) => Row> {
  const rows = new Map((await findRecords(db, actor, kind, [...new Set(ids)])).map((row) => [row.id, row]))
  function linked(linkedId: string) {
    const row = rows.get(linkedId)
    if (!row) throw notFound(kind.model, linkedId)
    if (!isInScope(scope, row)) throw badInput(field, `${kind.model} ${row.id} is not in the same case`)
    return row
  }
  ids.forEach(linked)
  return linked
}
