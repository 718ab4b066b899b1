import { Counter, Gauge } from 'prom-client'
import type { JournalServices } from '../../journal/journal.ts'
import { memoryTypeOf } from '../operations/classifiers.ts'
import type { Readiness } from './readiness.ts'

const TABLE_SIZES = `
  SELECT relname AS name, pg_total_relation_size(oid)::float8 AS bytes FROM pg_class
  WHERE relkind = 'r' AND relnamespace = current_schema()::regnamespace`

/** prom-client's default collectors are not used: they start observers that outlive the app. */
function sampleProcess({ metrics }: JournalServices) {
  const registers = [metrics.registry]
  new Gauge({
    name: 'process_resident_memory_bytes',
    help: 'Resident memory of the process.',
    registers,
    collect() {
      this.set(process.memoryUsage.rss())
    },
  })
  new Counter({
    name: 'process_cpu_seconds_total',
    help: 'CPU time of the process, user and system.',
    registers,
    collect() {
      const { user, system } = process.cpuUsage()
      this.reset()
      this.inc((user + system) / 1e6)
    },
  })
}

/** The gauges that belong to no one feature. */
export function sampleGauges(services: JournalServices, readiness: () => Promise<Readiness>) {
  const { metrics, changes, pool } = services
  const writtenAt = new Map<string, number>()
  changes.subscribe((_tenantId, entries) => {
    for (const model of new Set(entries.map(({ resourceType }) => resourceType))) {
      const memoryType = memoryTypeOf(model)
      if (memoryType) writtenAt.set(memoryType, Date.now())
    }
  })

  metrics.sample('freshness', () =>
    Object.fromEntries([...writtenAt].map(([memoryType, at]) => [memoryType, (Date.now() - at) / 1000])),
  )
  metrics.sample('dependencyUp', async () =>
    Object.fromEntries((await readiness()).checks.map(({ name, ok }) => [name, Number(ok)])),
  )
  metrics.sample(
    'storage',
    async () => {
      const { rows } = await pool.query<{ name: string; bytes: number }>(TABLE_SIZES)
      return Object.fromEntries(rows.map(({ name, bytes }) => [name, bytes]))
    },
    60_000,
  )
  sampleProcess(services)
}
