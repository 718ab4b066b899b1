import type { z } from 'zod'
import type { GuardedField, Origin, Tlp } from '../../generated/prisma/enums.ts'
import type { ModelName, RowOf, WhereOf } from '../../platform/database/table.ts'
import type { Seal } from '../../platform/sealing/seal.ts'
import type { Actor } from '../actor.ts'
import type { RecallKind, SearchDocument } from './search-document.ts'

/** The columns that every record has. An owner makes it personal; else a case makes it that case's. */
export interface RecordRow {
  id: string
  tenantId: string
  investigationId?: string | null
  ownerId?: string | null
  /** Its own marking. The effective one is the higher of this and its case's. */
  tlp: Tlp
  authorId: string | null
  origin: Origin
  sealed: Uint8Array
  createdAt: Date
  updatedAt: Date
  deletedAt: Date | null
}

export type RecordModel = { [Model in ModelName]: RowOf<Model> extends RecordRow ? Model : never }[ModelName]

/** All that shared code needs to know of one kind of record. */
export interface RecordKind<
  Row extends RecordRow = RecordRow,
  Text = unknown,
  Where extends object = object,
> {
  /** The Prisma model, which is also the journal's resource type. */
  model: RecordModel
  /** Covers all of the kind's sealed text, wherever it is shown, searched or sent. */
  guard?: GuardedField | undefined
  /** One of the policy's filters. */
  visible(actor: Actor): Where
  /** Makes the kind searchable. A row with no document, such as a superseded one, stays out of the index. */
  search?: { kind: RecallKind; document(row: Row, text: Text): SearchDocument | undefined } | undefined
  seal(seal: Seal, id: string, text: Text): Buffer<ArrayBuffer>
  /** Checks nothing: the caller has applied `visible`, and applies `guard` before the text leaves. */
  open(seal: Seal, row: Pick<Row, 'id' | 'sealed'>): Text
}

interface Definition<Model extends RecordModel, Text>
  extends Pick<RecordKind<RowOf<Model> & RecordRow, Text, WhereOf<Model>>, 'guard' | 'visible' | 'search'> {
  model: Model
  /** The sealed JSON object. It is a stored format: a field added later needs a default. */
  text: z.ZodType<Text>
}

export function defineRecordKind<Model extends RecordModel, Text>({
  text,
  ...definition
}: Definition<Model, Text>): RecordKind<RowOf<Model> & RecordRow, Text, WhereOf<Model>> {
  const opened = new WeakMap<Uint8Array, Text>()
  return {
    ...definition,
    seal: (seal, id, value) => seal.seal(`${definition.model}:${id}`, value),
    open(seal, row) {
      const value =
        opened.get(row.sealed) ?? text.parse(seal.open(`${definition.model}:${row.id}`, row.sealed))
      opened.set(row.sealed, value)
      return value
    },
  }
}

export const caseIdOf = (model: string, row: Pick<RecordRow, 'id' | 'investigationId'>) =>
  model === 'Investigation' ? row.id : (row.investigationId ?? null)
