import { PrismaPg } from '@prisma/adapter-pg'
import type pg from 'pg'
import type { Logger } from 'pino'
import { Prisma, PrismaClient } from '../../generated/prisma/client.ts'
import type { Config } from '../config.ts'
import type { Lifecycle } from '../lifecycle.ts'
import { openEmbeddedPool } from './embedded-pool.ts'
import { migrate } from './migrate.ts'
import { openServerPool } from './server-pool.ts'
import { statementNames } from './statement-names.ts'

/**
 * The root client or a transaction's. Inside a transaction use only the transaction's: PGlite has
 * one connection, so a query on the root client would wait for the transaction that waits for it.
 */
export type Db = Prisma.TransactionClient

export interface Database {
  db: PrismaClient
  pool: pg.Pool
  /** Whether other replicas may be writing to the same database. */
  shared: boolean
}

const LONGEST_TRANSACTION_MS = 15 * 60_000

/** `prepare` brings the database to this release's schema. */
export async function openDatabase(
  config: Config,
  lifecycle: Lifecycle,
  log: Logger,
  prepare: (pool: pg.Pool) => Promise<void> = migrate,
): Promise<Database> {
  const url = config.databaseUrl
  const pool = await (url ? openServerPool(url, config) : openEmbeddedPool(config.dataDir, lifecycle))
  pool.on('error', (error) => log.warn({ err: error }, 'An idle database connection was lost'))
  // A connection in use reports its loss through its query; unheard, the event would end the process.
  pool.on('connect', (client) => client.on('error', () => {}))
  lifecycle.onClose(() => pool.end())
  await prepare(pool)

  const db = new PrismaClient({
    adapter: new PrismaPg(pool, url ? {} : { statementNameGenerator: statementNames() }),
    errorFormat: 'minimal',
    transactionOptions: { maxWait: LONGEST_TRANSACTION_MS, timeout: LONGEST_TRANSACTION_MS },
  })
  lifecycle.onClose(() => db.$disconnect())
  return { db, pool, shared: url !== undefined }
}

/** For an optional filter or update: Prisma is set to refuse `undefined` rather than drop it. */
export const orSkip = <Value>(value: Value | null | undefined) => value ?? Prisma.skip

/** A multi-value filter; one that is left out or empty filters nothing. */
export const anyOf = <Value>(values: Value[] | null | undefined) =>
  values?.length ? { in: values } : Prisma.skip

/** A case-blind substring filter in which `%`, `_` and `\` stand for themselves. */
export const containing = (text: string) => ({
  contains: text.replace(/[\\%_]/g, '\\$&'),
  mode: Prisma.QueryMode.insensitive,
})
