import { type Actor, mayRead, requireSelfOrPrivacy } from '../../access/actor.ts'
import { markingsUpTo } from '../../access/markings.ts'
import { requireUser } from '../../access/users.ts'
import { table } from '../../platform/database/table.ts'
import { KEEPS_USER_IDS, userReferences } from '../erasure/user-references.ts'
import { openRow } from '../open-row.ts'
import type { PrivacyServices } from '../privacy-services.ts'
import { ownedOrWrittenBy, withinClearance } from '../record-tables.ts'

const LATEST_ACTIVITY = 10_000

/**
 * The exporter, in the owner's place. They get the user's personal records, but not through them the
 * text of a case, or guarded text, that they could not read themselves.
 */
function standingIn(actor: Actor, userId: string): Actor {
  if (userId === actor.userId) return actor
  const permissions = new Set(actor.permissions).add('READ_OWN')
  permissions.delete('READ_TEAM')
  return { ...actor, userId, permissions }
}

export async function exportUserData(services: PrivacyServices, actor: Actor, given: string) {
  requireSelfOrPrivacy(actor, given, 'READ_OWN')
  const { db, recordTables, journal } = services
  const { tenantId, seal, clearance } = actor
  const user = await requireUser(db, actor, given)
  const userId = user.id
  const reader = standingIn(actor, userId)
  const data: Record<string, object[]> = {}
  const withheld: Record<string, number> = {}
  const read = async (model: string, where: object, orderBy: object[] = []) =>
    (await table<object>(db, model).findMany({ where, orderBy })).map((row) => openRow(seal, model, row))

  for (const records of recordTables) {
    const { name, kind } = records
    const theirs = ownedOrWrittenBy(records, userId)
    const rows = mayRead(actor, kind.guard)
      ? await read(name, { AND: [kind.visible(reader), theirs] }, [{ id: 'asc' }])
      : []
    const cleared = withinClearance(records, tenantId, markingsUpTo(clearance))
    const stored = await table(db, name).count({ where: { AND: [cleared, theirs] } })
    data[name] = rows
    if (stored > rows.length) withheld[name] = stored - rows.length
  }

  const above = { where: { tenantId, tlp: { notIn: markingsUpTo(clearance) } }, select: { id: true } }
  const hiddenCases = new Set<unknown>((await db.investigation.findMany(above)).map(({ id }) => id))
  for (const { table: rows, column } of userReferences(services.catalogue)) {
    if (rows.name in data || KEEPS_USER_IDS.includes(rows.name)) continue
    const theirs = await read(rows.name, { tenantId, [column]: userId })
    data[rows.name] = theirs.filter((row) => !hiddenCases.has(row.investigationId))
  }

  await journal.flush(tenantId)
  const activity = await db.journalEntry.findMany({
    where: { tenantId, userId },
    select: { at: true, operation: true, resourceType: true, via: true, success: true },
    orderBy: { seq: 'desc' },
    take: LATEST_ACTIVITY,
  })
  journal.note(actor, { operation: 'EXPORT', success: true, resourceType: 'User', resourceId: userId })
  return { version: 1, exportedAt: new Date(), clearance, user, data, withheld, activity }
}
