import type { Actor } from '../../access/actor.ts'
import { IDS_PER_STATEMENT } from '../../access/records/find-records.ts'
import { batches, groupBy } from '../../platform/batches.ts'
import type { Db } from '../../platform/database/database.ts'
import { entityKind } from '../entities/entity-kind.ts'
import { notPersonal } from '../records/case-records.ts'

/** For each value hash, the cases in which the actor may see that entity. */
export async function casesHolding(db: Db, actor: Actor, valueHashes: string[], except?: string) {
  const cases = new Map<string, string[]>()
  for (const batch of batches(valueHashes, IDS_PER_STATEMENT)) {
    const here = { valueHash: { in: batch }, ...(except && { investigationId: { not: except } }) }
    const holders = await db.entity.groupBy({
      by: ['valueHash', 'investigationId'],
      where: { AND: [entityKind.visible(actor), notPersonal(entityKind), here] },
    })
    for (const [valueHash, group] of groupBy(holders, (holder) => holder.valueHash)) {
      cases.set(
        valueHash,
        group.flatMap((holder) => holder.investigationId ?? []),
      )
    }
  }
  return cases
}
