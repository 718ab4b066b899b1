import { batches } from '../../platform/batches.ts'
import type { Db } from '../../platform/database/database.ts'
import { table } from '../../platform/database/table.ts'
import { notFound } from '../../platform/errors.ts'
import { isId } from '../../platform/ids.ts'
import type { Actor } from '../actor.ts'
import type { RecordKind, RecordRow } from './record-kind.ts'

/** Prisma builds a statement, and reads its rows, in one piece: a longer one would hold up streams. */
export const IDS_PER_STATEMENT = 1000

/** Those of the ids that the actor may see, in no particular order. */
export async function findRecords<Row extends RecordRow, Text>(
  db: Db,
  actor: Actor,
  kind: RecordKind<Row, Text>,
  ids: readonly string[],
): Promise<Row[]> {
  const rows: Row[] = []
  for (const batch of batches(ids.filter(isId), IDS_PER_STATEMENT)) {
    const where = { AND: [kind.visible(actor), { id: { in: batch } }] }
    rows.push(...(await table<Row>(db, kind.model).findMany({ where })))
  }
  return rows
}

export async function findRecord<Row extends RecordRow, Text>(
  db: Db,
  actor: Actor,
  kind: RecordKind<Row, Text>,
  id: string,
) {
  return (await findRecords(db, actor, kind, [id]))[0] ?? null
}

export async function requireRecord<Row extends RecordRow, Text>(
  db: Db,
  actor: Actor,
  kind: RecordKind<Row, Text>,
  id: string,
) {
  const row = await findRecord(db, actor, kind, id)
  if (!row) throw notFound(kind.model, id)
  return row
}
