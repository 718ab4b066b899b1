import { createHash, randomBytes } from 'node:crypto'
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import pg from 'pg'
import pino from 'pino'
import { openDatabase } from '#src/platform/database/database.js'
import { createLifecycle } from '#src/platform/lifecycle.js'
import { packageFile } from '#src/platform/package-root.js'

export const OPERATOR_KEY = 'operator-key-for-tests-0123456789abcdef'

const { TEST_DATABASE_URL, TEST_REDIS_URL, TEST_WEAVIATE_URL, TEST_WEAVIATE_GRPC_PORT } = process.env

/** An empty, migrated PGlite folder, made once for each set of migrations: copying it saves seconds a server. */
async function emptyDatabase() {
  const migrations = packageFile('prisma/migrations')
  const hash = createHash('sha256').update(import.meta.resolve('@electric-sql/pglite'))
  for (const file of readdirSync(migrations, { recursive: true }).sort()) {
    if (file.endsWith('.sql')) hash.update(file).update(readFileSync(join(migrations, file)))
  }
  const folder = join(tmpdir(), `casemind-empty-${hash.digest('hex').slice(0, 16)}`)
  if (existsSync(join(folder, 'PG_VERSION'))) return folder

  const dataDir = mkdtempSync(join(tmpdir(), 'casemind-test-'))
  const log = pino({ level: 'silent' })
  const lifecycle = createLifecycle(log)
  await openDatabase({ dataDir }, lifecycle, log).finally(lifecycle.close)
  try {
    renameSync(join(dataDir, 'postgres'), folder)
  } catch (error) {
    // Another test file finished it first.
    if (!existsSync(folder)) throw error
  }
  rmSync(dataDir, { recursive: true })
  return folder
}

async function administer(sql) {
  const client = new pg.Client(TEST_DATABASE_URL)
  await client.connect()
  await client.query(sql).finally(() => client.end())
}

/**
 * Settings for a server with empty stores of its own: embedded ones, or the real servers that
 * `npm run test:services` names. An override of '' unsets a variable.
 */
export async function freshStores(overrides = {}) {
  const dataDir = mkdtempSync(join(tmpdir(), 'casemind-test-'))
  const name = `test_${randomBytes(6).toString('hex')}`
  const ownDatabase = TEST_DATABASE_URL && !('DATABASE_URL' in overrides)
  const env = {
    PORT: '0',
    CASEMIND_DATA_DIR: dataDir,
    CASEMIND_ADMIN_KEY: OPERATOR_KEY,
    CASEMIND_MASTER_KEY: 'master-key-for-tests-0123456789abcdef',
    CASEMIND_EMBEDDINGS: 'off',
    CASEMIND_RATE_LIMITS: 'off',
    // A busy machine must not look like an outage.
    CASEMIND_EMBEDDING_TIMEOUT: '60s',
    CASEMIND_INDEX_WAIT: '5m',
    WEAVIATE_TIMEOUT: '60s',
    ...(ownDatabase && { DATABASE_URL: Object.assign(new URL(TEST_DATABASE_URL), { pathname: name }).href }),
    ...(TEST_REDIS_URL && {
      REDIS_URL: TEST_REDIS_URL,
      CASEMIND_REDIS_PREFIX: `${name}:`,
      CASEMIND_REDIS_TIMEOUT: '20s',
    }),
    ...(TEST_WEAVIATE_URL && {
      WEAVIATE_URL: TEST_WEAVIATE_URL,
      WEAVIATE_GRPC_PORT: TEST_WEAVIATE_GRPC_PORT,
    }),
    ...overrides,
  }
  if (ownDatabase) await administer(`CREATE DATABASE ${name}`)
  if (!env.DATABASE_URL) cpSync(await emptyDatabase(), join(dataDir, 'postgres'), { recursive: true })

  async function remove() {
    rmSync(dataDir, { recursive: true, force: true })
    if (ownDatabase) await administer(`DROP DATABASE ${name} WITH (FORCE)`)
  }
  return { env, remove }
}
