import { mkdir } from 'node:fs/promises'
import type pg from 'pg'
import type { PrismaClient } from '../generated/prisma/client.ts'
import type { Backplane } from './backplane.ts'
import { type Config, StartupError } from './config.ts'
import { openDatabase } from './database/database.ts'
import type { Lifecycle } from './lifecycle.ts'
import { type Keyring, openKeyring } from './sealing/keyring.ts'

/** The bottom of the chain of services: each feature extends the one below it with its own. */
export interface Platform extends Omit<Backplane, 'close'> {
  config: Config
  lifecycle: Lifecycle
  db: PrismaClient
  pool: pg.Pool
  /** Whether other replicas may be writing to the same database. */
  sharedDatabase: boolean
  keyring: Keyring
}

export async function openPlatform(
  config: Config,
  backplane: Backplane,
  lifecycle: Lifecycle,
): Promise<Platform> {
  await mkdir(config.dataDir, { recursive: true, mode: 0o700 }).catch((error: NodeJS.ErrnoException) => {
    throw new StartupError(`CASEMIND_DATA_DIR must be a folder that can be written: ${error.message}`)
  })
  const { db, pool, shared } = await openDatabase(config, lifecycle, backplane.log)
  const keyring = await openKeyring(db, config, (operation) =>
    backplane.metrics.encryptedOperations.inc({ operation }),
  )
  return { ...backplane, config, lifecycle, db, pool, sharedDatabase: shared, keyring }
}
