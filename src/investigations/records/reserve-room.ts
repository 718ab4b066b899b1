import type { ActorWrite } from '../../access/actor.ts'
import type { RecordKind } from '../../access/records/record-kind.ts'
import { table } from '../../platform/database/table.ts'
import { limitExceeded } from '../../platform/errors.ts'
import { CASE_CAPS } from '../limits.ts'
import { ofCase } from './case-records.ts'

/** Call it before inserting. A tally only rises, so the rows are counted once it passes the cap. */
export async function reserveRoom(
  write: ActorWrite,
  kind: RecordKind,
  investigationId: string,
  count: number,
) {
  const { model } = kind
  const cap = CASE_CAPS.get(model)
  if (cap === undefined) return
  const where = { investigationId_model: { investigationId, model } }
  const tally = await write.db.caseTally.upsert({
    where,
    create: { tenantId: write.actor.tenantId, investigationId, model, count },
    update: { count: { increment: count } },
  })
  if (tally.count <= cap) return

  const held = await table(write.db, model).count({
    where: { ...ofCase(kind, investigationId), deletedAt: null },
  })
  if (held + count > cap) {
    throw limitExceeded(
      `A case holds at most ${cap.toLocaleString('en')} ${model} records. Retract some, or open another case.`,
    )
  }
  await write.db.caseTally.update({ where, data: { count: held + count } })
}
