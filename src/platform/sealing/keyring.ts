import { createSecretKey, type KeyObject, randomBytes } from 'node:crypto'
import { type Config, StartupError } from '../config.ts'
import type { Db } from '../database/database.ts'
import { notFound } from '../errors.ts'
import { decrypt, encrypt } from './cipher.ts'
import { loadMasterKey, masterKeyFile } from './master-key.ts'
import { createSeal, type Seal, type TenantKeys } from './seal.ts'

export interface Keyring {
  /** Reads the tenant's keys on first use, so call it before a transaction or give it the transaction's client. */
  sealFor(tenantId: string, db?: Db): Promise<Seal>
  /** Reads the tenant's keys again. Seals already handed out follow. */
  reload(tenantId: string, db?: Db): Promise<void>
  /** A fresh random key, wrapped for storage. */
  generate(tenantId: string): Buffer<ArrayBuffer>
}

export async function openKeyring(
  root: Db,
  config: Config,
  count: (operation: 'seal' | 'open') => void,
): Promise<Keyring> {
  const sample = await root.tenant.findFirst()
  const master = await loadMasterKey(config, sample !== null)
  const unwrap = (tenantId: string, wrapped: Uint8Array): KeyObject =>
    createSecretKey(decrypt(master, tenantId, wrapped))
  try {
    if (sample) unwrap(sample.id, sample.hashKey)
  } catch {
    const source = config.masterKey ? 'CASEMIND_MASTER_KEY' : masterKeyFile(config)
    throw new StartupError(
      `The master key in ${source} is not the one that this database was sealed with. Set CASEMIND_MASTER_KEY to that key.`,
    )
  }

  const tenants = new Map<string, { keys: TenantKeys; seal: Seal }>()

  async function load(tenantId: string, db: Db) {
    const tenant = await db.tenant.findUnique({ where: { id: tenantId } })
    if (!tenant) throw notFound('Tenant', tenantId)
    const rows = await db.dataKey.findMany({ where: { tenantId }, orderBy: { version: 'desc' } })
    const keys = {
      hashKey: unwrap(tenantId, tenant.hashKey),
      dataKeys: rows.map(({ version, key, activeAt }) => ({ version, activeAt, key: unwrap(tenantId, key) })),
    }
    const entry: { keys: TenantKeys; seal: Seal } = tenants.get(tenantId) ?? {
      keys,
      seal: createSeal(tenantId, () => entry.keys, count),
    }
    entry.keys = keys
    tenants.set(tenantId, entry)
    return entry
  }

  return {
    sealFor: async (tenantId, db = root) => (tenants.get(tenantId) ?? (await load(tenantId, db))).seal,
    reload: async (tenantId, db = root) => void (await load(tenantId, db)),
    generate: (tenantId) => encrypt(master, tenantId, randomBytes(32)),
  }
}
