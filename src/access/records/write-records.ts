import type { LegalHold } from '../../generated/prisma/client.ts'
import type { Origin, Tlp } from '../../generated/prisma/enums.ts'
import type { Author } from '../../journal/entry.ts'
import type { Write } from '../../journal/write.ts'
import { batches } from '../../platform/batches.ts'
import { asBytea, insertRows } from '../../platform/database/insert-rows.ts'
import { table } from '../../platform/database/table.ts'
import { newId } from '../../platform/ids.ts'
import { exceeds } from '../markings.ts'
import { activeHolds, isHeld } from './active-holds.ts'
import { raiseDerived } from './derivations.ts'
import { IDS_PER_STATEMENT } from './find-records.ts'
import type { RecordKind, RecordRow } from './record-kind.ts'

// These keep a row, its sealed text and its journal entry in step. They check no access: the
// caller has already asked the policy.

type Filled = 'id' | 'tenantId' | 'authorId' | 'origin' | 'sealed' | 'createdAt' | 'updatedAt' | 'deletedAt'

/** Every column of the model's own, with its text; the common ones may be given to override them. */
export type NewRecord<Row extends RecordRow, Text> = Omit<Row, Filled> &
  Partial<Pick<RecordRow, Filled>> & { text: Text }

/** A NewRecord has every column but the common ones, so with those it is the row, and need not be read back. */
function completeRow<Row extends RecordRow>(common: RecordRow, columns: Omit<Row, Filled> | object): Row
function completeRow(common: RecordRow, columns: object) {
  return Object.assign(common, columns)
}

export async function insertRecords<Row extends RecordRow, Text>(
  write: Write<Author & { origin: Origin }>,
  kind: RecordKind<Row, Text>,
  records: NoInfer<NewRecord<Row, Text>>[],
): Promise<Row[]> {
  const { actor, now, seal } = write
  const { tenantId, userId: authorId, origin } = actor
  const inserted: Row[] = []

  function* sealedRows() {
    for (const { text, id = newId(), tlp, ...columns } of records) {
      const sealed = kind.seal(seal, id, text)
      const row = completeRow<Row>(
        { id, tenantId, tlp, authorId, origin, sealed, createdAt: now, updatedAt: now, deletedAt: null },
        columns,
      )
      inserted.push(row)
      write.created(kind.model, row)
      yield { ...row, sealed: asBytea(sealed) }
    }
  }
  await insertRows(write.db, kind.model, sealedRows())
  return inserted
}

export async function insertRecord<Row extends RecordRow, Text>(
  write: Write<Author & { origin: Origin }>,
  kind: RecordKind<Row, Text>,
  record: NoInfer<NewRecord<Row, Text>>,
): Promise<Row> {
  const [row] = await insertRecords(write, kind, [record])
  if (!row) throw new Error(`${kind.model} was not inserted`)
  return row
}

/** Undefined leaves a column or a text field as it is; null clears it. */
type RecordChange<Row extends RecordRow, Text> = {
  [Column in Exclude<keyof Row, 'id' | 'tenantId' | 'sealed'>]?: Row[Column] | undefined
} & { text?: { [Field in keyof Text]?: Text[Field] | undefined } }

const defined = (values: object) => Object.entries(values).filter(([, value]) => value !== undefined)

/**
 * A raised marking carries on to whatever was derived from the record. `alsoChanged` names, for
 * the journal, what changed outside the row, such as a case's members.
 */
export async function updateRecord<Row extends RecordRow, Text extends object>(
  write: Write,
  kind: RecordKind<Row, Text>,
  before: Row,
  { text = {}, ...columns }: NoInfer<RecordChange<Row, Text>>,
  alsoChanged: string[] = [],
): Promise<Row> {
  const old = kind.open(write.seal, before)
  const edits = defined(text).filter(
    ([field, value]) => JSON.stringify(value) !== JSON.stringify(Reflect.get(old, field)),
  )
  const resealed = edits.length
    ? { sealed: kind.seal(write.seal, before.id, { ...old, ...Object.fromEntries(edits) }) }
    : {}
  const after = await table<Row>(write.db, kind.model).update({
    where: { id: before.id },
    data: { updatedAt: write.now, ...Object.fromEntries(defined(columns)), ...resealed },
  })
  write.updated(kind.model, before, after, [...edits.map(([field]) => field), ...alsoChanged])
  if (exceeds(after.tlp, before.tlp)) await raiseDerived(write, [after.id], after.tlp)
  return after
}

/** Hides a record from everyone and keeps its row. Clearing `deletedAt` brings it back. */
export async function retractRecord<Row extends RecordRow, Text>(
  write: Write,
  kind: RecordKind<Row, Text>,
  row: Row,
) {
  const data = { deletedAt: write.now, updatedAt: write.now }
  await table(write.db, kind.model).update({ where: { id: row.id }, data })
  write.deleted(kind.model, row)
}

/** What a legal hold covers is retracted instead: nobody sees it any more, and the row is kept. */
async function spareHeld(write: Write, model: string, holds: LegalHold[], ids: string[]) {
  if (holds.length === 0) return ids
  const rows = table<RecordRow>(write.db, model)
  const found = await rows.findMany({ where: { id: { in: ids } } })
  const held = new Set(found.filter((row) => isHeld(holds, model, row)).map((row) => row.id))
  await rows.updateMany({ where: { id: { in: [...held] }, deletedAt: null }, data: { deletedAt: write.now } })
  return ids.filter((id) => !held.has(id))
}

/** Removes rows for good, with their vectors and their list of sources. Delete a row's children first. */
export async function purgeRecords(write: Write, model: string, rows: { id: string; tlp: Tlp }[]) {
  if (rows.length === 0) return
  const holds = await activeHolds(write.db, write.actor.tenantId)
  for (const batch of batches(
    rows.map((row) => row.id),
    IDS_PER_STATEMENT,
  )) {
    const ids = { in: await spareHeld(write, model, holds, batch) }
    await write.db.embedding.deleteMany({ where: { recordId: ids } })
    await write.db.derivation.deleteMany({ where: { derivedId: ids } })
    await table(write.db, model).deleteMany({ where: { id: ids } })
  }
  for (const row of rows) write.deleted(model, row)
}
