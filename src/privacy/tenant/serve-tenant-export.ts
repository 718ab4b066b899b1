import type { IncomingMessage, ServerResponse } from 'node:http'
import { z } from 'zod'
import { type Actor, mayRead, requirePermission } from '../../access/actor.ts'
import { audited } from '../../access/audit.ts'
import { currentActor } from '../../access/authenticate.ts'
import { type Snapshot, withSnapshot } from '../../platform/database/snapshot.ts'
import { forbidden } from '../../platform/errors.ts'
import { openRow } from '../open-row.ts'
import type { PrivacyServices } from '../privacy-services.ts'
import { sendGzipped } from '../send-gzipped.ts'

/** Key material, and what is worked out from the records. */
const LEFT_OUT = ['DataKey', 'Embedding', 'JobState', 'SeededItem']

/** The file holds everything in the clear, so it is for someone from whom nothing is hidden. */
function requireWholeTenant({ kinds }: PrivacyServices, actor: Actor) {
  for (const needed of ['MANAGE_TENANT', 'MANAGE_PRIVACY', 'READ_ALL', 'READ_AUDIT_LOG'] as const) {
    requirePermission(actor, needed)
  }
  if (actor.clearance !== 'RED' || !kinds.every((kind) => mayRead(actor, kind.guard))) {
    throw forbidden('Exporting a tenant takes an ADMIN who is cleared for RED and reads every guarded field.')
  }
}

const storedRow = z.looseObject({
  sealed: z
    .string()
    .transform((hex) => Buffer.from(hex.slice(2), 'hex'))
    .optional(),
})

async function* lines(services: PrivacyServices, actor: Actor, { takenAt, tables }: Snapshot) {
  const counts = Object.fromEntries(tables.map(({ name, rows }) => [name, rows]))
  yield `${JSON.stringify({ format: 'casemind-tenant', version: 1, exportedAt: takenAt, counts })}\n`
  for (const { name: type, pages } of tables) {
    for await (const page of pages()) {
      const reader = await currentActor(services, actor)
      requireWholeTenant(services, reader)
      const rows = page.map((json) => openRow(reader.seal, type, storedRow.parse(JSON.parse(json))))
      yield rows.map((row) => `${JSON.stringify({ type, row })}\n`).join('')
    }
  }
}

/** Streams all of the caller's tenant at one instant, as gzipped JSON Lines with the text opened. */
export async function serveTenantExport(
  services: PrivacyServices,
  caller: Actor,
  request: IncomingMessage,
  response: ServerResponse,
) {
  const actor = { ...caller, via: 'tenant-export' }
  const { tenantId } = actor
  const attempt = {
    operation: 'EXPORT',
    resourceType: 'Tenant',
    resourceId: tenantId,
    noteSuccess: true,
  } as const
  await audited(services, actor, attempt, () => requireWholeTenant(services, actor))
  await services.journal.flush(tenantId)
  await withSnapshot(services, { tenantId, without: LEFT_OUT }, (snapshot) =>
    sendGzipped(request, response, 'casemind-tenant.jsonl.gz', lines(services, actor, snapshot)),
  )
}
