import { activeHolds } from '../../access/records/active-holds.ts'
import type { Erasure, LegalHold } from '../../generated/prisma/client.ts'
import type { Db } from '../../platform/database/database.ts'
import { table } from '../../platform/database/table.ts'
import type { PrivacyServices } from '../privacy-services.ts'
import { ownedOrWrittenBy } from '../record-tables.ts'
import { findDerived } from './find-derived.ts'

/** The holds on the tenant, on the user, or on any record that erasing the user would delete or change. */
export async function holdsOn(
  db: Db,
  { recordTables }: PrivacyServices,
  { tenantId, userId }: Pick<Erasure, 'tenantId' | 'userId'>,
): Promise<LegalHold[]> {
  const active = await activeHolds(db, tenantId)
  if (active.length === 0) return []
  const derived = { id: { in: (await findDerived(db, recordTables, userId)).map(({ id }) => id) } }

  async function stops({ investigationId, userId: heldUserId }: LegalHold) {
    if (!investigationId && (heldUserId ?? userId) === userId) return true
    for (const records of recordTables) {
      const caseColumn = records.name === 'Investigation' ? 'id' : 'investigationId'
      const held = investigationId ? { [caseColumn]: investigationId } : { authorId: heldUserId }
      const where = { tenantId, ...held, OR: [ownedOrWrittenBy(records, userId), derived] }
      if (await table(db, records.name).count({ where })) return true
    }
    return false
  }

  const holds: LegalHold[] = []
  for (const hold of active) if (await stops(hold)) holds.push(hold)
  return holds
}
