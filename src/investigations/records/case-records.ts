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

const PAGE_SIZE = 400

/** The same, oldest first, in pages that are each quick to decode and open, so that other work runs between them. */
export async function* pagesOfCase<Row extends RecordRow, Text, Where extends object>(
  db: Db,
  actor: Actor,
  kind: RecordKind<Row, Text, Where>,
  investigationId: string,
  where?: NoInfer<Where>,
) {
  const page = (after: object) =>
    caseRecords<Row, Text, object>(db, actor, kind, investigationId, {
      where: { AND: [where ?? {}, after] },
      take: PAGE_SIZE,
    })
  // An import's records share one instant. Asked with an OR, the index would pass over them for every page.
  let rows = await page({})
  while (rows.length > 0) {
    yield rows
    const last = rows[PAGE_SIZE - 1]
    if (!last) return
    rows = await page({ createdAt: last.createdAt, id: { gt: last.id } })
    if (rows.length < PAGE_SIZE) {
      rows = [...rows, ...(await page({ createdAt: { gt: last.createdAt } }))].slice(0, PAGE_SIZE)
    }
  }
}
