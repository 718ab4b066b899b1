import { type Actor, requireOperator } from '../../access/actor.ts'
import type { JournalServices } from '../../journal/journal.ts'
import { conflict } from '../../platform/errors.ts'
import { encrypt } from '../../platform/sealing/cipher.ts'
import { lockWrappedKeys } from '../../platform/sealing/keyring.ts'
import { loadMasterKeys, replaceKeyFile, unwrapKey } from '../../platform/sealing/master-key.ts'

/**
 * Wraps every tenant's keys under the new master key, in one transaction; no record is touched. A
 * lone server with a key file makes the new key itself. Gives the number of keys wrapped anew.
 */
export async function rotateMasterKey({ config, journal, sharedDatabase }: JournalServices, actor: Actor) {
  requireOperator(actor)
  const ownsKeyFile = !config.masterKey && !sharedDatabase
  if (!ownsKeyFile && !config.previousMasterKey) {
    throw conflict(
      'First restart every replica with the new key in CASEMIND_MASTER_KEY and the old one in CASEMIND_PREVIOUS_MASTER_KEY.',
    )
  }
  return journal.write({ ...actor, tenantId: actor.homeTenantId }, async (write) => {
    const { db } = write
    await lockWrappedKeys(db)
    if (ownsKeyFile) await replaceKeyFile(config)
    const masters = await loadMasterKeys(config)
    const rewrap = (tenantId: string, wrapped: Uint8Array) => {
      const { master, key } = unwrapKey(config, masters, tenantId, wrapped)
      return master === masters[0] ? undefined : encrypt(masters[0], tenantId, key)
    }
    let count = 0
    for (const { id, hashKey: wrapped } of await db.tenant.findMany()) {
      const hashKey = rewrap(id, wrapped)
      if (hashKey) count += (await db.tenant.updateMany({ where: { id }, data: { hashKey } })).count
    }
    for (const { tenantId, version, key: wrapped } of await db.dataKey.findMany()) {
      const key = rewrap(tenantId, wrapped)
      if (key) count += (await db.dataKey.updateMany({ where: { tenantId, version }, data: { key } })).count
    }
    if (count) write.created('MasterKey', { id: actor.homeTenantId })
    return count
  })
}
