import { createSecretKey, hkdfSync, type KeyObject, randomBytes } from 'node:crypto'
import { existsSync } from 'node:fs'
import { link, readFile, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { type Config, StartupError } from '../config.ts'

export const masterKeyFile = (config: Config) => join(config.dataDir, 'master.key')

export const deriveMasterKey = (secret: string): KeyObject =>
  createSecretKey(Buffer.from(hkdfSync('sha256', secret, '', 'casemind master key', 32)))

/** Linking a finished file into place lets two replicas that start together end up with one key. */
async function createKeyFile(file: string) {
  const draft = `${file}.${randomBytes(4).toString('hex')}`
  await writeFile(draft, `${randomBytes(32).toString('base64url')}\n`, { mode: 0o600, flush: true })
  await link(draft, file).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EEXIST') throw error
  })
  await rm(draft)
}

/** CASEMIND_MASTER_KEY, or else the data folder's key file, which is made only for an empty database. */
export async function loadMasterKey(config: Config, hasData: boolean): Promise<KeyObject> {
  if (config.masterKey) return deriveMasterKey(config.masterKey)
  const file = masterKeyFile(config)
  if (!existsSync(file)) {
    if (hasData) {
      throw new StartupError(
        `The database is sealed and the master key is missing. Set CASEMIND_MASTER_KEY to the key it was sealed with, or put back ${file}.`,
      )
    }
    await createKeyFile(file)
  }
  return deriveMasterKey((await readFile(file, 'utf8')).trim())
}
