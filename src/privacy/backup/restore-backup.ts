import { mkdir, mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Logger } from 'pino'
import { verifyChain } from '../../journal/verify-chain.ts'
import type { Config } from '../../platform/config.ts'
import { readCatalogue } from '../../platform/database/catalogue.ts'
import { type Database, openDatabase } from '../../platform/database/database.ts'
import { createLifecycle } from '../../platform/lifecycle.ts'
import { openKeyring } from '../../platform/sealing/keyring.ts'
import { loadMasterKeys, unwrapKey } from '../../platform/sealing/master-key.ts'
import { sealedRows, sealedTables } from '../sealed-rows.ts'
import { openArchive } from './archive.ts'
import { loadArchive } from './load-archive.ts'

/** Walks every tenant's chain and opens every sealed row. */
async function inspect({ db, pool }: Database, config: Config, signal?: AbortSignal) {
  const keyring = await openKeyring(db, config, () => {})
  const tables = sealedTables(await readCatalogue(pool))
  const tenants = await db.tenant.findMany({ where: { deletedAt: null } })
  const problems: string[] = []
  let journalEntries = 0
  for (const { id, slug } of tenants) {
    const seal = await keyring.sealFor(id)
    const { entries, broken } = await verifyChain(db, seal, id)
    journalEntries += entries
    if (broken) problems.push(`The journal of ${slug} is broken at entry ${broken.seq} (${broken.fault}).`)
    for (const table of tables) {
      let unreadable = 0
      for await (const rows of sealedRows(db, table, id)) {
        signal?.throwIfAborted()
        for (const { binding, sealed } of rows) {
          try {
            seal.openBytes(binding, sealed)
          } catch {
            unreadable += 1
          }
        }
      }
      if (unreadable) problems.push(`In ${slug}, ${unreadable} of the ${table.name} rows cannot be opened.`)
    }
  }
  return { tenants: tenants.length, journalEntries, problems }
}

interface Surroundings {
  /** Gives the master key. */
  config: Config
  log: Logger
  signal?: AbortSignal
}

/** Restores into `store`, by default the database that the settings name, and checks the result. */
export async function restoreBackup(
  { config, log, signal }: Surroundings,
  file: string,
  store: Pick<Config, 'dataDir' | 'databaseUrl'> = config,
) {
  const lifecycle = createLifecycle(log)
  try {
    const archive = await openArchive(file)
    lifecycle.onClose(archive.close)
    const { id, createdAt, keyCheck, tables } = archive.header
    unwrapKey(
      config,
      await loadMasterKeys(config),
      keyCheck.tenantId,
      Buffer.from(keyCheck.wrapped, 'base64'),
    )
    if (!store.databaseUrl) await mkdir(store.dataDir, { recursive: true, mode: 0o700 })
    const database = await openDatabase({ ...config, ...store }, lifecycle, log, (pool) =>
      loadArchive(pool, archive),
    )
    const rows = tables.reduce((sum, table) => sum + table.rows, 0)
    return {
      id,
      createdAt,
      operatorTenantId: keyCheck.tenantId,
      rows,
      ...(await inspect(database, config, signal)),
    }
  } finally {
    await lifecycle.close()
  }
}

/** Restores into a temporary folder that is removed again, or into an empty database that is named for it. */
export async function verifyBackup(surroundings: Surroundings, file: string, databaseUrl?: string) {
  const dataDir = await mkdtemp(join(tmpdir(), 'casemind-verify-'))
  try {
    return await restoreBackup(surroundings, file, { dataDir, databaseUrl })
  } finally {
    await rm(dataDir, { recursive: true, force: true })
  }
}

export type RestoreReport = Awaited<ReturnType<typeof restoreBackup>>
