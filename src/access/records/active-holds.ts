import type { LegalHold } from '../../generated/prisma/client.ts'
import type { Db } from '../../platform/database/database.ts'
import { caseIdOf, type RecordRow } from './record-kind.ts'

export const activeHolds = (db: Db, tenantId: string) =>
  db.legalHold.findMany({ where: { tenantId, releasedAt: null }, orderBy: { id: 'asc' } })

/** A hold covers everything in its case, everything that its user owns or wrote, or the whole tenant. */
export function isHeld(
  holds: LegalHold[],
  model: string,
  row: Pick<RecordRow, 'id'> & Partial<Pick<RecordRow, 'investigationId' | 'ownerId' | 'authorId'>>,
) {
  return holds.some(({ investigationId, userId }) => {
    if (investigationId) return investigationId === caseIdOf(model, row)
    return !userId || userId === row.ownerId || userId === row.authorId
  })
}
