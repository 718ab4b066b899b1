import { existsSync } from 'node:fs'
import { access, constants, statfs } from 'node:fs/promises'
import { dirname, resolve } from 'node:path'
import { PrismaPg } from '@prisma/adapter-pg'
import { PrismaClient } from '../../generated/prisma/client.ts'
import type { Check } from '../../platform/check.ts'
import type { Config } from '../../platform/config.ts'
import { openServerPool } from '../../platform/database/server-pool.ts'
import { openKeyring } from '../../platform/sealing/keyring.ts'
import { loadMasterKeys } from '../../platform/sealing/master-key.ts'

const LEAST_FREE_BYTES = 256 * 2 ** 20
const OLDEST_POSTGRESQL = 15

const nearestExisting = (path: string): string => (existsSync(path) ? path : nearestExisting(dirname(path)))

/** The embedded database is not opened: the running server may hold it. */
async function checkDataFolder(config: Config) {
  const folder = nearestExisting(resolve(config.dataDir))
  await access(`${folder}/.`, constants.W_OK).catch(() => {
    throw new Error(`${folder} is not a folder that can be written. Correct its owner, or CASEMIND_DATA_DIR.`)
  })
  const { bavail, bsize } = await statfs(folder)
  if (bavail * bsize < LEAST_FREE_BYTES)
    throw new Error(`The disk of ${folder} has under 256 MiB free. Make room.`)
  const hasData = !config.databaseUrl && existsSync(resolve(config.dataDir, 'postgres'))
  if (hasData) await loadMasterKeys(config)
}

const FACTS = `SELECT current_setting('server_version_num')::int / 10000 AS version,
  current_setting('server_encoding') AS encoding, pg_is_in_recovery() AS standby,
  has_schema_privilege(current_schema(), 'CREATE') AS creates, to_regclass('"Tenant"') IS NOT NULL AS migrated`

interface Facts {
  version: number
  encoding: string
  standby: boolean
  creates: boolean | null
  migrated: boolean
}

async function checkPostgres(url: string, config: Config) {
  const pool = await openServerPool(url, config)
  const db = new PrismaClient({ adapter: new PrismaPg(pool) })
  try {
    const [facts] = (await pool.query<Facts>(FACTS)).rows
    if (!facts || facts.version < OLDEST_POSTGRESQL)
      throw new Error(`Upgrade to PostgreSQL ${OLDEST_POSTGRESQL} or later.`)
    if (facts.encoding !== 'UTF8')
      throw new Error(`The encoding is ${facts.encoding}. Create the database as UTF8.`)
    if (facts.standby)
      throw new Error('This server is a read-only standby. Point DATABASE_URL at the primary.')
    if (!facts.creates) throw new Error('The user may not create tables. Make it the owner of the database.')
    // Opening the keyring of an empty database would make a master key.
    if (facts.migrated && (await db.tenant.count())) await openKeyring(db, config, () => {})
  } finally {
    await db.$disconnect()
    await pool.end()
  }
}

export function storeChecks(config: Config): Check[] {
  const url = config.databaseUrl
  return [
    { name: 'data folder', check: () => checkDataFolder(config) },
    ...(url ? [{ name: 'postgresql', check: () => checkPostgres(url, config) }] : []),
  ]
}
