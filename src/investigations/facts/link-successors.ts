import type { ActorWrite } from '../../access/actor.ts'
import { exceeds, highestMarking } from '../../access/markings.ts'
import { findRecords } from '../../access/records/find-records.ts'
import { updateRecord } from '../../access/records/write-records.ts'
import type { Fact } from '../../generated/prisma/client.ts'
import { insertRows } from '../../platform/database/insert-rows.ts'
import { factKind } from './fact-kind.ts'

export const BY_VALIDITY = [{ validFrom: 'asc' }, { createdAt: 'asc' }, { id: 'asc' }] as const

/**
 * Brings up to date which of an entity's facts with one key supersede which. A reader goes by the
 * next newer fact that they may see, so each is linked to the next one under every marking. Links are
 * never removed: an answer about an earlier time follows the links of that time.
 */
export async function linkSuccessors(write: ActorWrite, { entityId, topicHash }: Fact) {
  if (!topicHash) return
  const { db, actor } = write
  const { keyHash } = await db.entity.findUniqueOrThrow({ where: { id: entityId } })
  const facts = await db.fact.findMany({
    where: { topicHash, deletedAt: null, entity: { keyHash, deletedAt: null } },
    include: { successors: true, investigation: { select: { tlp: true } } },
    orderBy: [...BY_VALIDITY],
  })
  const links: { tenantId: string; olderId: string; newerId: string }[] = []
  /** The facts after the present one, nearest first, each marked lower than the last. */
  let next: Fact[] = []

  for (const { successors, investigation, ...fact } of facts.toReversed()) {
    for (const { id: newerId } of next) {
      if (!successors.some((link) => link.newerId === newerId))
        links.push({ tenantId: actor.tenantId, olderId: fact.id, newerId })
    }
    const readers = highestMarking([fact.tlp, investigation?.tlp])
    const forAll = next.some((newer) => !exceeds(newer.tlp, readers))
    if (forAll !== Boolean(fact.supersededAt)) {
      await updateRecord(write, factKind, fact, { supersededAt: forAll ? write.now : null })
    }
    next = [fact, ...next.filter((newer) => exceeds(fact.tlp, newer.tlp))]
  }
  await insertRows(db, 'FactSuccession', links)
}

/** Raising a record raises the facts that were drawn from it, which then supersede for fewer readers. */
export async function relinkFactsFrom(write: ActorWrite, sourceId: string) {
  const links = await write.db.derivation.findMany({ where: { sourceId, derivedType: 'Fact' } })
  for (const fact of await findRecords(
    write.db,
    write.actor,
    factKind,
    links.map((link) => link.derivedId),
  )) {
    await linkSuccessors(write, fact)
  }
}
