import type { Actor, ActorWrite } from '../../access/actor.ts'
import { exceeds } from '../../access/markings.ts'
import { requireCase, requireWritableCase } from '../../access/policy.ts'
import { updateRecord } from '../../access/records/write-records.ts'
import { ROLE_PERMISSIONS } from '../../access/roles.ts'
import { requireUser } from '../../access/users.ts'
import type { Investigation } from '../../generated/prisma/client.ts'
import type { JournalServices } from '../../journal/journal.ts'
import { badInput, conflict, forbidden, limitExceeded, notFound } from '../../platform/errors.ts'
import { id } from '../../platform/input.ts'
import { investigationKind } from '../investigation-kind.ts'
import { MAX_TEAM_SIZE } from '../limits.ts'

export function requireCaseLead(actor: Actor, investigation: Investigation, toDo: string) {
  if (investigation.leadId !== actor.userId && actor.role !== 'LEAD') {
    throw forbidden(`Only a case's lead, or a LEAD on its team, may ${toDo}.`)
  }
}

/** A case whose lead has gone would be stuck for good, so an admin may then step in. */
async function requireManagedCase({ db, actor }: ActorWrite, investigationId: string) {
  if (actor.permissions.has('MANAGE_TENANT')) {
    const found = await requireCase(db, actor, investigationId)
    const led =
      found.leadId && (await db.user.count({ where: { id: found.leadId, disabledAt: null, erasedAt: null } }))
    if (!led) return found
  }
  const found = await requireWritableCase(db, actor, investigationId)
  requireCaseLead(actor, found, 'manage its team')
  return found
}

/** Gives how many of the users were new to the team. */
export async function joinTeam({ db, actor }: ActorWrite, investigationId: string, userIds: string[]) {
  const { tenantId } = actor
  const wanted = [...new Set(userIds)]
  const tooMany = () => limitExceeded(`A case's team has at most ${MAX_TEAM_SIZE} members.`)
  if (wanted.length > MAX_TEAM_SIZE) throw tooMany()
  const users = await db.user.findMany({ where: { tenantId, id: { in: wanted }, erasedAt: null } })
  const missing = wanted.find((userId) => !users.some((user) => user.id === userId))
  if (missing) throw notFound('User', missing)
  const data = wanted.map((userId) => ({ tenantId, investigationId, userId }))
  const { count } = await db.membership.createMany({ data, skipDuplicates: true })
  if ((await db.membership.count({ where: { investigationId } })) > MAX_TEAM_SIZE) throw tooMany()
  return count
}

interface Membership {
  investigationId: string
  userId: string
}

/** `change` gives how many members it added or removed, and the lead that the case is to have. */
function changeTeam(
  { journal }: JournalServices,
  actor: Actor,
  investigationId: string,
  change: (write: ActorWrite, before: Investigation) => Promise<{ count: number; leadId?: string }>,
) {
  return journal.write(actor, async (write) => {
    const before = await requireManagedCase(write, investigationId)
    const { count, leadId = before.leadId } = await change(write, before)
    if (count === 0 && leadId === before.leadId) return before
    return updateRecord(write, investigationKind, before, { leadId }, count ? ['members'] : [])
  })
}

export const addMember = (services: JournalServices, actor: Actor, { investigationId, userId }: Membership) =>
  changeTeam(services, actor, investigationId, async (write) => ({
    count: await joinTeam(write, investigationId, [id.parse(userId)]),
  }))

export const removeMember = (
  services: JournalServices,
  actor: Actor,
  { investigationId, userId }: Membership,
) =>
  changeTeam(services, actor, investigationId, async ({ db }, { leadId }) => {
    if (userId === leadId)
      throw conflict('The lead cannot be removed. Hand the case over with assignLead first.')
    await requireUser(db, actor, userId)
    return db.membership.deleteMany({ where: { investigationId, userId } })
  })

export const assignLead = (
  services: JournalServices,
  actor: Actor,
  { investigationId, userId }: Membership,
) =>
  changeTeam(services, actor, investigationId, async (write, { tlp }) => {
    const count = await joinTeam(write, investigationId, [id.parse(userId)])
    const { role, clearance, disabledAt } = await write.db.user.findUniqueOrThrow({ where: { id: userId } })
    if (disabledAt || exceeds(tlp, clearance) || !ROLE_PERMISSIONS[role].includes('WRITE_TEAM')) {
      throw badInput('userId', "must be an active user with WRITE_TEAM who is cleared for the case's marking")
    }
    return { count, leadId: userId }
  })
