import { once } from 'node:events'
import { join } from 'node:path'
import { Worker } from 'node:worker_threads'
import pg from 'pg'
import { StartupError } from '../config.ts'
import type { Lifecycle } from '../lifecycle.ts'
import { lockFolder } from './lock-folder.ts'
import { PgliteSocket } from './pglite-socket.ts'

const UPKEEP_INTERVAL_MS = 10_000

/** PGlite has no autovacuum, and without fresh statistics its planner scans whole tables. */
async function vacuumBusyTables(pool: pg.Pool) {
  const { rows } = await pool.query<{ name: string; bloated: boolean }>(`
    SELECT relid::regclass::text AS name, n_dead_tup > 1000 + n_live_tup / 5 AS bloated
    FROM pg_stat_user_tables WHERE n_mod_since_analyze > 1000 + n_live_tup / 5`)
  for (const { name, bloated } of rows) await pool.query(`${bloated ? 'VACUUM ANALYZE' : 'ANALYZE'} ${name}`)
}

/** PGlite in the data folder, on its own thread, as a pool of its one connection. */
export async function openEmbeddedPool(dataDir: string, lifecycle: Lifecycle): Promise<pg.Pool> {
  lifecycle.onClose(await lockFolder(dataDir))
  const folder = join(dataDir, 'postgres')
  const worker = new Worker(new URL('./pglite-worker.js', import.meta.url), {
    workerData: folder,
    execArgv: [],
    resourceLimits: { maxYoungGenerationSizeMb: 4 },
  })
  const exited = new Promise((resolve) => worker.once('exit', resolve))
  await once(worker, 'message').catch((cause: unknown) => {
    throw new StartupError(`The database in ${folder} could not be opened: ${String(cause)}`)
  })
  lifecycle.onClose(() => {
    worker.postMessage('close')
    return exited
  })

  const pool = new pg.Pool({
    stream: () => new PgliteSocket(worker),
    user: 'postgres',
    ssl: false,
    max: 1,
    idleTimeoutMillis: 0,
  })
  lifecycle.every('vacuum', UPKEEP_INTERVAL_MS, () => vacuumBusyTables(pool))
  return pool
}
