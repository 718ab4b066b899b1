import { readLink, writeCheckpoint } from '../../journal/checkpoint.ts'
import type { JournalServices } from '../../journal/journal.ts'
import { verifyChain } from '../../journal/verify-chain.ts'
import { badInput } from '../../platform/errors.ts'
import { type Actor, requirePermission } from '../actor.ts'

export async function verifyAuditLog({ db, journal }: JournalServices, actor: Actor, given?: string | null) {
  requirePermission(actor, 'READ_AUDIT_LOG')
  const { seal, tenantId } = actor
  const checkpoint = given == null ? undefined : readLink(seal, given.trim(), writeCheckpoint)
  if (given != null && !checkpoint) throw badInput('checkpoint', "is not a checkpoint of this tenant's log")
  await journal.flush(tenantId)
  const { entries, last, broken } = await verifyChain(db, seal, tenantId, { checkpoint })
  return { entries, broken, checkpoint: broken ? null : writeCheckpoint(seal, last) }
}
