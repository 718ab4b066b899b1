import type { Prisma } from '../generated/prisma/client.ts'
import type { Tlp } from '../generated/prisma/enums.ts'
import type { Db } from '../platform/database/database.ts'
import { forbidden, notFound } from '../platform/errors.ts'
import { isId } from '../platform/ids.ts'
import { type Actor, requirePermission } from './actor.ts'
import { DEFAULT_MARKING, exceeds, markingsUpTo } from './markings.ts'

// The one policy. Each filter goes inside a query, so that counts and top-k cuts see only what
// the actor may. Write a query as `{ AND: filter, …more }`: spread beside other conditions, one of
// a filter's own could be replaced. Spread one only to define a record kind's `visible`, or to lift
// `deletedAt` on purpose.

const NOTHING = { tlp: { in: [] } }

const cleared = (actor: Actor) => ({
  tenantId: actor.tenantId,
  tlp: { in: markingsUpTo(actor.clearance) },
  deletedAt: null,
})

const onTeam = (actor: Actor) => ({ members: { some: { userId: actor.userId } } })

export function visibleCases(actor: Actor): Prisma.InvestigationWhereInput {
  if (actor.permissions.has('READ_ALL')) return cleared(actor)
  return { ...cleared(actor), ...(actor.permissions.has('READ_TEAM') ? onTeam(actor) : NOTHING) }
}

/** For records that always belong to a case. Asking for the case as well applies the higher of the two markings. */
export const inVisibleCases = (actor: Actor) => ({ ...cleared(actor), investigation: visibleCases(actor) })

const withCaseAccess = (actor: Actor) => ({
  OR: [{ investigationId: null }, { investigation: visibleCases(actor) }],
})

/** For records that always belong to a user. No role reads another's; one linked to a case needs that case too. */
export const ownedBy = (actor: Actor) => ({
  ...cleared(actor),
  ...withCaseAccess(actor),
  ...(actor.permissions.has('READ_OWN') ? { ownerId: actor.userId } : NOTHING),
})

/** For records of any scope: a user's if it has an owner, else a case's if it has one, else the organisation's. */
export function inVisibleScopes(actor: Actor) {
  const { permissions } = actor
  const owners = [
    ...(permissions.has('READ_OWN') ? [{ ownerId: actor.userId }] : []),
    ...(permissions.has('READ_TEAM') || permissions.has('READ_ALL') ? [{ ownerId: null }] : []),
  ]
  return { ...cleared(actor), AND: [owners.length ? { OR: owners } : NOTHING, withCaseAccess(actor)] }
}

export async function requireCase(db: Db, actor: Actor, id: string) {
  const found = isId(id) && (await db.investigation.findFirst({ where: { AND: visibleCases(actor), id } }))
  if (!found) throw notFound('Investigation', id)
  return found
}

/** READ_ALL shows every case, but writing to one takes a place on its team. */
export async function requireWritableCase(db: Db, actor: Actor, id: string) {
  requirePermission(actor, 'WRITE_TEAM')
  const where = { AND: [visibleCases(actor), onTeam(actor)], id }
  const writable = isId(id) && (await db.investigation.findFirst({ where }))
  if (!writable) {
    await requireCase(db, actor, id)
    throw forbidden("Only a case's team may change it. Ask its lead to add you.")
  }
  return writable
}

/** The marking for something that the actor writes. Nobody writes what they could not then read. */
export function markingFor(actor: Actor, requested?: Tlp | null): Tlp {
  if (!requested) return exceeds(DEFAULT_MARKING, actor.clearance) ? actor.clearance : DEFAULT_MARKING
  if (exceeds(requested, actor.clearance)) {
    throw forbidden(`tlp: ${requested} is above your clearance, which is ${actor.clearance}.`)
  }
  return requested
}
