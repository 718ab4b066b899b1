import type { IncomingMessage, ServerResponse } from 'node:http'
import { type Actor, requireOperator } from '../../access/actor.ts'
import { audited } from '../../access/audit.ts'
import { withSnapshot } from '../../platform/database/snapshot.ts'
import type { PrivacyServices } from '../privacy-services.ts'
import { sendGzipped } from '../send-gzipped.ts'
import { writeArchive } from './archive.ts'

/** Streams an archive of the whole database, as it stood at one instant, to the operator. */
export async function serveBackup(
  services: PrivacyServices,
  caller: Actor,
  request: IncomingMessage,
  response: ServerResponse,
) {
  const actor = { ...caller, via: 'backup' }
  const attempt = { operation: 'EXPORT', resourceType: 'Backup', noteSuccess: true } as const
  await audited(services, actor, attempt, () => requireOperator(actor))
  await services.journal.flush()
  const { id: tenantId, hashKey } = await services.db.tenant.findUniqueOrThrow({
    where: { id: actor.homeTenantId },
  })
  const keyCheck = { tenantId, wrapped: Buffer.from(hashKey).toString('base64') }
  await withSnapshot(services, {}, (snapshot) =>
    sendGzipped(request, response, 'casemind-backup.jsonl.gz', writeArchive(snapshot, keyCheck)),
  )
}
