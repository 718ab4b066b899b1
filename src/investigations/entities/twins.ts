import type { Actor, ActorWrite } from '../../access/actor.ts'
import { highestMarking, markingsUpTo } from '../../access/markings.ts'
import { inVisibleCases, inVisibleScopes } from '../../access/policy.ts'
import type { Entity, Prisma } from '../../generated/prisma/client.ts'
import type { Tlp } from '../../generated/prisma/enums.ts'
import { type Indicator, matchKey } from '../../indicators/normalise-indicator.ts'
import type { Seal } from '../../platform/sealing/seal.ts'
import type { Scope } from '../records/scope.ts'
import { findByKeyHash, keyHashIn } from '../records/store-records.ts'
import {
  detailColumns,
  type EntityDetails,
  entityDetails,
  mergeDetails,
  NO_DETAILS,
} from './entity-details.ts'
import { entityKind } from './entity-kind.ts'

// A value that is known under several markings has a row for each, its twins: one shared row would
// show a reader what was written above their clearance. Each reader meets only the highest twin that
// they may see, with the details of the lower ones folded in.

export const valueHashOf = (seal: Seal, indicator: Indicator) =>
  seal.hash('entity value', matchKey(indicator))

export const twinKeyOf = (write: ActorWrite, scope: Scope, indicator: Indicator) =>
  keyHashIn(write, scope, matchKey(indicator))

/** The policy's filter, narrowed to one row for each value in each scope. */
export const distinctEntities = (actor: Actor): Prisma.EntityWhereInput => ({
  AND: [
    inVisibleScopes(actor),
    { OR: [{ coveredById: null }, { coveredBy: { isNot: inVisibleScopes(actor) } }] },
  ],
})

/**
 * The same for cases' entities alone. Without the choice of scopes PostgreSQL can tell how many rows
 * pass, and reads a page from the index instead of sorting the whole case.
 */
export const distinctCaseEntities = (actor: Actor): Prisma.EntityWhereInput => ({
  AND: inVisibleCases(actor),
  ownerId: null,
  OR: [
    { coveredById: null },
    { coveredBy: { isNot: { tlp: { in: markingsUpTo(actor.clearance) }, deletedAt: null } } },
  ],
})

/** One entity from its twins, which come lowest marking first. */
export function foldTwins(seal: Seal, twins: Entity[]): EntityDetails & { tlp: Tlp } {
  const details = twins.map((twin) => entityDetails(seal, twin)).reduce(mergeDetails, NO_DETAILS)
  return { ...details, tlp: highestMarking(twins.map((twin) => twin.tlp)) }
}

/** The visible twins that a write may build on: in a user's memory, none that depends on another case. */
export async function findTwins(write: ActorWrite, scope: Scope, keys: Iterable<string>) {
  const twins = await findByKeyHash(write, entityKind, keys)
  return (key: string) =>
    (twins.get(key) ?? []).filter(
      ({ investigationId }) => !investigationId || investigationId === scope.investigationId,
    )
}

export const newEntity = (
  write: ActorWrite,
  scope: Scope,
  indicator: Indicator,
  tlp: Tlp,
  details = NO_DETAILS,
) => ({
  ...detailColumns(indicator.value, details),
  investigationId: scope.investigationId,
  ownerId: scope.ownerId,
  tlp,
  type: indicator.type,
  valueHash: valueHashOf(write.seal, indicator),
  keyHash: twinKeyOf(write, scope, indicator),
  coveredById: null,
  mentionCount: 0,
  lastMentionedAt: null,
})

/** Points each twin at the next one up, whether or not the writer may see it. */
export async function chainTwins({ db }: ActorWrite, rows: Pick<Entity, 'keyHash'>[]) {
  if (rows.length === 0) return
  await db.$executeRaw`
    UPDATE "Entity" SET "coveredById" = chain.next
    FROM (
      SELECT id, "coveredById" AS was,
        lead(id) OVER (PARTITION BY "keyHash" ORDER BY tlp, "investigationId" IS NOT NULL, id) AS next
      FROM "Entity" WHERE "keyHash" = ANY(${rows.map((row) => row.keyHash)}::text[]) AND "deletedAt" IS NULL
    ) chain
    WHERE "Entity".id = chain.id AND chain.was IS DISTINCT FROM chain.next`
}
