import { type Actor, type ActorWrite, requirePermission } from '../../access/actor.ts'
import { visibleCases } from '../../access/policy.ts'
import { findRecord } from '../../access/records/find-records.ts'
import { retractRecord, updateRecord } from '../../access/records/write-records.ts'
import { forbidden, notFound } from '../../platform/errors.ts'
import { id } from '../../platform/input.ts'
import { investigationKind } from '../investigation-kind.ts'
import type { InvestigationServices } from '../investigation-services.ts'
import { asDeleter } from '../records/change-record.ts'
import { requireCaseLead } from './team.ts'

async function requireDeletable({ db, actor }: ActorWrite, caseId: string, deletedAt: null | { not: null }) {
  // Spread on purpose, to replace the policy's own `deletedAt`.
  const reach = { ...visibleCases(asDeleter(actor)), deletedAt }
  const found = await db.investigation.findFirst({ where: { AND: reach, id: id.parse(caseId) } })
  if (!found) throw notFound('Investigation', caseId)
  if (actor.permissions.has('DELETE_ANY')) return found
  requirePermission(actor, 'WRITE_TEAM')
  if (!(await db.membership.count({ where: { investigationId: found.id, userId: actor.userId } }))) {
    throw forbidden("Only a case's team may delete or restore it.")
  }
  requireCaseLead(actor, found, 'delete or restore it')
  return found
}

export function deleteInvestigation(
  { journal, caseListeners }: InvestigationServices,
  actor: Actor,
  caseId: string,
) {
  return journal.write(actor, async (write) => {
    const row = await requireDeletable(write, caseId, null)
    await retractRecord(write, investigationKind, row)
    for (const listener of caseListeners) await listener(write, row, { ...row, deletedAt: write.now })
    return row.id
  })
}

/** Gives null to an actor who may restore the case but not read it. */
export function restoreInvestigation(
  { journal, caseListeners }: InvestigationServices,
  actor: Actor,
  caseId: string,
) {
  return journal.write(actor, async (write) => {
    const before = await requireDeletable(write, caseId, { not: null })
    const after = await updateRecord(write, investigationKind, before, { deletedAt: null })
    for (const listener of caseListeners) await listener(write, before, after)
    return findRecord(write.db, actor, investigationKind, after.id)
  })
}
