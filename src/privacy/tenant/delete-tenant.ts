import { setTimeout as sleep } from 'node:timers/promises'
import { type Actor, requireOperator } from '../../access/actor.ts'
import { activeHolds } from '../../access/records/active-holds.ts'
import { lockHead } from '../../journal/chain.ts'
import { type CatalogueTable, identifier, tenantColumn } from '../../platform/database/catalogue.ts'
import type { Db } from '../../platform/database/database.ts'
import { badInput, conflict, hasCode, notFound } from '../../platform/errors.ts'
import { id } from '../../platform/input.ts'
import type { PrivacyServices } from '../privacy-services.ts'

const BATCH = 2000
/** Time for other replicas to read from the journal that the tenant has closed, before the journal goes. */
const SPREAD_MS = 2000
/** Writes that were already under way need these until the end. */
const LAST = ['JournalHead', 'DataKey', 'Tenant']

async function empty(db: Db, tables: CatalogueTable[], tenantId: string, signal: AbortSignal) {
  let deleted = 0
  for (const table of tables) {
    const rows = identifier(table.name)
    for (let count = BATCH; count > 0; signal.throwIfAborted()) {
      count = await db.$executeRaw`DELETE FROM ${rows} WHERE ctid = ANY(ARRAY(
        SELECT ctid FROM ${rows} WHERE ${identifier(tenantColumn(table))} = ${tenantId} LIMIT ${BATCH}))`
      deleted += count
    }
  }
  return deleted
}

/** Removes all that is left of a tenant that has been closed. Safe to repeat. Gives the rows deleted. */
export async function purgeTenant(services: PrivacyServices, tenantId: string) {
  const { db, catalogue } = services
  const { signal } = services.lifecycle
  if (services.sharedDatabase) await sleep(SPREAD_MS, undefined, { signal })
  const runs = await db.run.findMany({ where: { tenantId }, select: { id: true } })
  await services.events.drop(runs.map((run) => run.id))
  const first = catalogue.filter(({ name }) => !LAST.includes(name))
  const last = LAST.flatMap((name) => catalogue.filter((table) => table.name === name))
  const deleted = await empty(db, first, tenantId, signal)
  await services.cache.forget(tenantId)
  await services.search.drop(tenantId)
  const rest = await db.$transaction(async (tx) => {
    // The RESUME job purges closed tenants too, and may have got here first.
    await lockHead(tx, tenantId).catch((error: unknown) => {
      if (!hasCode(error, 'NOT_FOUND')) throw error
    })
    return empty(tx, [...first, ...last], tenantId, signal)
  })
  services.keyring.forget(tenantId)
  return deleted + rest
}

export async function deleteTenant(
  services: PrivacyServices,
  actor: Actor,
  input: { id: string; slug: string },
) {
  requireOperator(actor)
  const { db, journal } = services
  const tenant = await db.tenant.findUnique({ where: { id: id.parse(input.id) } })
  if (!tenant) throw notFound('Tenant', input.id)
  if (tenant.slug !== input.slug) throw badInput('slug', "must be the tenant's slug, to confirm")
  if (tenant.id === actor.homeTenantId) throw conflict("The operator's own tenant cannot be deleted.")
  if (!tenant.deletedAt) {
    await journal.write({ ...actor, tenantId: tenant.id }, async (write) => {
      if ((await activeHolds(write.db, tenant.id)).length) {
        throw conflict('The tenant has a legal hold. It can be deleted once every hold is released.')
      }
      await write.db.tenant.update({ where: { id: tenant.id }, data: { deletedAt: write.now } })
      write.deleted('Tenant', tenant)
    })
    // The tenant's own journal goes with it, so the operator's keeps the record.
    await journal.write({ ...actor, tenantId: actor.homeTenantId }, async (write) =>
      write.deleted('Tenant', tenant),
    )
  }
  return purgeTenant(services, tenant.id)
}
