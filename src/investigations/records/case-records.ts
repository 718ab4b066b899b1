import type { Actor } from '../../access/actor.ts'
import type { RecordKind, RecordRow } from '../../access/records/record-kind.ts'
import type { Db } from '../../platform/database/database.ts'
import { table } from '../../platform/database/table.ts'

const MAY_BE_PERSONAL = new Set(['Entity', 'EntityRelation', 'Fact'])

/** Leaves out what a user's private conversation about a case put in their own memory. */
export const notPersonal = ({ model }: Pick<RecordKind, 'model'>) =>
  MAY_BE_PERSONAL.has(model) ? { ownerId: null } : {}

export const ofCase = (kind: Pick<RecordKind, 'model'>, investigationId: string) => ({
  investigationId,
  ...notPersonal(kind),
})

/** A case's records of one kind that the actor may see, oldest first unless an order is given. */
export function caseRecords<Row extends RecordRow, Text, Where extends object>(
  db: Db,
  actor: Actor,
  kind: RecordKind<Row, Text, Where>,
  investigationId: string,
  { where, ...paging }: { where?: NoInfer<Where>; orderBy?: object[]; take?: number } = {},
): Promise<Row[]> {
  return table<Row>(db, kind.model).findMany({
    where: { AND: [kind.visible(actor), ofCase(kind, investigationId), where ?? {}] },
    orderBy: [{ createdAt: 'asc' }, { id: 'asc' }],
    ...paging,
  })
}
