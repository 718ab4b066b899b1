import { createSecretKey, randomBytes } from 'node:crypto'
import type { Db } from '../database/database.ts'
import { notFound } from '../errors.ts'
import { encrypt } from './cipher.ts'
import { ensureKeyFile, loadMasterKeys, type MasterKeyConfig, unwrapKey } from './master-key.ts'
import { createSeal, type Seal, type TenantKeys } from './seal.ts'

export interface Keyring {
  /** Reads the tenant's keys when need be, so call it before a transaction or give it the transaction's client. */
  sealFor(tenantId: string, db?: Db): Promise<Seal>
  /** Makes the next `sealFor` read the tenant's keys again. Seals already handed out then follow. */
  expire(tenantId: string): void
  /** Drops a deleted tenant's keys from memory. */
  forget(tenantId: string): void
  /** A fresh random key, wrapped for storage by the transaction whose client this is. */
  generate(tenantId: string, db: Db): Promise<Buffer<ArrayBuffer>>
}

/** Keeps a change of master key apart from the making of new keys, until the transaction ends. */
export const lockWrappedKeys = (db: Db) => db.$executeRaw`SELECT pg_advisory_xact_lock(72707370)`

interface Loaded {
  keys: TenantKeys
  seal: Seal
  /** How many times the keys had expired when they were read. */
  generation: number
}

export async function openKeyring(
  root: Db,
  config: MasterKeyConfig,
  count: (operation: 'seal' | 'open') => void,
): Promise<Keyring> {
  const tenants = new Map<string, Loaded>()
  const generations = new Map<string, number>()

  /** The key that the database is sealed with now. Until a rotation, other replicas may know no other. */
  async function masterInUse(db: Db) {
    const sample = await db.tenant.findFirst()
    if (!sample) await ensureKeyFile(config)
    const masters = await loadMasterKeys(config)
    return sample ? unwrapKey(config, masters, sample.id, sample.hashKey).master : masters[0]
  }

  async function load(tenantId: string, db: Db, generation: number) {
    const tenant = await db.tenant.findUnique({ where: { id: tenantId } })
    if (!tenant) throw notFound('Tenant', tenantId)
    const rows = await db.dataKey.findMany({ where: { tenantId }, orderBy: { version: 'desc' } })
    const masters = await loadMasterKeys(config)
    const unwrap = (wrapped: Uint8Array) => createSecretKey(unwrapKey(config, masters, tenantId, wrapped).key)
    const keys = {
      hashKey: unwrap(tenant.hashKey),
      dataKeys: rows.map(({ version, key, activeAt }) => ({ version, activeAt, key: unwrap(key) })),
    }
    const entry: Loaded = tenants.get(tenantId) ?? {
      keys,
      generation,
      seal: createSeal(tenantId, () => entry.keys, count),
    }
    if (generation > entry.generation) Object.assign(entry, { keys, generation })
    tenants.set(tenantId, entry)
    return entry
  }

  await masterInUse(root)
  return {
    async sealFor(tenantId, db = root) {
      const generation = generations.get(tenantId) ?? 0
      const known = tenants.get(tenantId)
      return (known?.generation === generation ? known : await load(tenantId, db, generation)).seal
    },
    expire: (tenantId) => void generations.set(tenantId, (generations.get(tenantId) ?? 0) + 1),
    forget: (tenantId) => void tenants.delete(tenantId),
    async generate(tenantId, db) {
      await lockWrappedKeys(db)
      return encrypt(await masterInUse(db), tenantId, randomBytes(32))
    },
  }
}
