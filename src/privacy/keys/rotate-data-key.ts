import { setTimeout as sleep } from 'node:timers/promises'
import { type Actor, requirePermission } from '../../access/actor.ts'
import { type DataKey, Prisma } from '../../generated/prisma/client.ts'
import type { Author } from '../../journal/entry.ts'
import { identifier } from '../../platform/database/catalogue.ts'
import { conflict } from '../../platform/errors.ts'
import type { PrivacyServices } from '../privacy-services.ts'
import { keyColumn, sealedRows, sealedTables } from '../sealed-rows.ts'

/** Every replica hears of a new key within a second, or stops answering until it has. */
const SPREAD_MS = 5000
/** Run events and cached vectors, which are never resealed, are gone this long after a stream's lifetime. */
const STRAGGLER_MS = 2 * 3_600_000
/** Sealed bytes name their key's version in two bytes. */
const LAST_VERSION = 0xffff

const newestFirst = ({ db }: PrivacyServices, tenantId: string) =>
  db.dataKey.findMany({ where: { tenantId }, orderBy: { version: 'desc' } })

/** A row that changes meanwhile is left alone: whoever changed it sealed it with the new key. */
async function reseal(services: PrivacyServices, author: Author, { tenantId, version, activeAt }: DataKey) {
  const { db, journal, keyring, lifecycle } = services
  while (Date.now() < activeAt.getTime()) {
    await sleep(activeAt.getTime() - Date.now(), undefined, { signal: lifecycle.signal })
  }
  await services.changes.catchUp(tenantId)
  const seal = await keyring.sealFor(tenantId)
  const stale = Prisma.sql`substring(sealed FROM 2 FOR 2) < ${Buffer.of(version >> 8, version & 0xff)}`
  const base64 = (bytes: Uint8Array) => Buffer.from(bytes).toString('base64')
  let resealed = 0
  for (const table of sealedTables(services.catalogue)) {
    for await (const rows of sealedRows(db, table, tenantId, stale)) {
      lifecycle.signal.throwIfAborted()
      const changes = rows.map(({ id, binding, sealed }) => ({
        id,
        // The header and the nonce, which tell one sealing from any other.
        was: base64(sealed.subarray(0, 15)),
        next: base64(seal.sealBytes(binding, seal.openBytes(binding, sealed))),
      }))
      resealed += await journal.write(
        author,
        (write) => write.db.$executeRaw`
          UPDATE ${identifier(table.name)} stored SET sealed = decode(change.next, 'base64')
          FROM json_to_recordset(${JSON.stringify(changes)}::json) AS change(id text, was text, next text)
          WHERE ${identifier('stored', keyColumn(table))} = change.id
            AND substring(stored.sealed FROM 1 FOR 15) = decode(change.was, 'base64')`,
      )
    }
  }
  return resealed
}

/** Makes a new data key and seals everything of the tenant's with it, while the server keeps serving. */
export async function rotateDataKey(services: PrivacyServices, actor: Actor) {
  requirePermission(actor, 'MANAGE_TENANT')
  const { tenantId } = actor
  const dataKey = await services.journal.write(actor, async (write) => {
    const { _max } = await write.db.dataKey.aggregate({ where: { tenantId }, _max: { version: true } })
    const version = (_max.version ?? 0) + 1
    if (version > LAST_VERSION) throw conflict(`A tenant can have no more than ${LAST_VERSION} data keys.`)
    const key = await services.keyring.generate(tenantId, write.db)
    const activeAt = new Date(Date.now() + (services.sharedDatabase ? SPREAD_MS : 0))
    write.created('DataKey', { id: tenantId })
    return write.db.dataKey.create({ data: { tenantId, version, key, activeAt } })
  })
  return { version: dataKey.version, resealed: await reseal(services, actor, dataKey) }
}

/** Finishes a rotation that was cut short, and destroys the old keys once nothing can need them. */
export async function resumeRotation(services: PrivacyServices, author: Author) {
  const { tenantId } = author
  const [newest, older] = await newestFirst(services, tenantId)
  if (!newest || !older) return 0
  const settled = Date.now() > newest.activeAt.getTime() + services.config.eventLogLifetime + STRAGGLER_MS
  const resealed = await reseal(services, author, newest)
  if (settled && resealed === 0) {
    await services.journal.write(author, async (write) => {
      await write.db.dataKey.deleteMany({ where: { tenantId, version: { lt: newest.version } } })
      write.deleted('DataKey', { id: tenantId })
    })
  }
  return resealed
}
