import { createSecretKey, hkdfSync, type KeyObject, randomBytes } from 'node:crypto'
import { existsSync } from 'node:fs'
import { link, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { type Config, StartupError } from '../config.ts'
import { decrypt } from './cipher.ts'

export type MasterKeyConfig = Pick<Config, 'dataDir' | 'masterKey' | 'previousMasterKey'>

/** The key to move to comes first, then the earlier ones that may still be in use. */
export type MasterKeys = [KeyObject, ...KeyObject[]]

const RETIRED = 'master.key.retired-'

const masterKeyFile = ({ dataDir }: MasterKeyConfig) => join(dataDir, 'master.key')

const derive = (secret: string): KeyObject =>
  createSecretKey(Buffer.from(hkdfSync('sha256', secret.trim(), '', 'casemind master key', 32)))

async function draftKeyFile(file: string) {
  const draft = `${file}.${randomBytes(4).toString('hex')}`
  await writeFile(draft, `${randomBytes(32).toString('base64url')}\n`, { mode: 0o600, flush: true })
  return draft
}

/** For an empty database. Linking a finished file into place gives replicas that start together one key. */
export async function ensureKeyFile(config: MasterKeyConfig) {
  const file = masterKeyFile(config)
  if (config.masterKey || existsSync(file)) return
  const draft = await draftKeyFile(file)
  await link(draft, file).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EEXIST') throw error
  })
  await rm(draft)
}

/** The old key stays beside the new one: a rotation that is cut short needs it, and so do earlier backups. */
export async function replaceKeyFile(config: MasterKeyConfig) {
  const file = masterKeyFile(config)
  const draft = await draftKeyFile(file)
  await link(file, join(config.dataDir, RETIRED + new Date().toISOString().replace(/\W/g, '')))
  await rename(draft, file)
}

/** CASEMIND_MASTER_KEY, or else the data folder's key files; and CASEMIND_PREVIOUS_MASTER_KEY. */
export async function loadMasterKeys(config: MasterKeyConfig): Promise<MasterKeys> {
  const previous = config.previousMasterKey ? [derive(config.previousMasterKey)] : []
  if (config.masterKey) return [derive(config.masterKey), ...previous]
  const file = masterKeyFile(config)
  if (!existsSync(file)) {
    throw new StartupError(
      `The data is sealed and the master key is missing. Set CASEMIND_MASTER_KEY to the key it was sealed with, or put back ${file}.`,
    )
  }
  async function read(path: string) {
    const secret = await readFile(path, 'utf8')
    if (secret.trim().length < 32)
      throw new StartupError(`${path} must hold a master key of 32 or more characters.`)
    return derive(secret)
  }
  const retired = (await readdir(config.dataDir)).filter((name) => name.startsWith(RETIRED))
  const earlier = await Promise.all(retired.map((name) => read(join(config.dataDir, name))))
  return [await read(file), ...previous, ...earlier]
}

/** Opens one of a tenant's keys, and says which master key did. */
export function unwrapKey(
  config: MasterKeyConfig,
  masters: MasterKeys,
  tenantId: string,
  wrapped: Uint8Array,
) {
  for (const master of masters) {
    try {
      return { master, key: decrypt(master, tenantId, wrapped) }
    } catch {
      // Another of the keys may fit.
    }
  }
  const source = config.masterKey ? 'CASEMIND_MASTER_KEY' : masterKeyFile(config)
  throw new StartupError(
    `The master key in ${source} is not the one that this data was sealed with. Set CASEMIND_MASTER_KEY to that key, or during a rotation CASEMIND_PREVIOUS_MASTER_KEY.`,
  )
}
