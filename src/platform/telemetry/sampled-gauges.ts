import { Gauge, type Registry } from 'prom-client'
import type { Logger } from './logger.ts'

const GAUGES = {
  indexLag: { name: 'casemind_index_lag_records', help: 'Records that wait to be embedded or indexed.' },
  backupAge: {
    name: 'casemind_backup_age_seconds',
    help: 'Age of the last verified backup; +Inf when there is none.',
  },
  retentionCompliance: {
    name: 'memory_retention_compliance_ratio',
    help: 'Share of records that are not overdue under their retention policy.',
  },
  freshness: {
    name: 'memory_freshness_seconds',
    help: 'Time since the last write.',
    label: 'memory_type',
  },
  storage: { name: 'memory_storage_bytes', help: 'Size on disk, with indexes.', label: 'table' },
  activeSessions: { name: 'memory_active_sessions', help: 'Sessions that have neither ended nor expired.' },
  dependencyUp: {
    name: 'casemind_dependency_up',
    help: '1 when a configured part answers its readiness check.',
    label: 'dependency',
  },
}

/** One number, or a number for each value of the gauge's label. */
type Reading = number | Record<string, number>

const READ_TIMEOUT_MS = 4000

/** Gauges that are read when Prometheus scrapes. One that cannot be read is left out of that scrape. */
export function createSampler(registry: Registry, log: Logger) {
  return function sample(key: keyof typeof GAUGES, read: () => Reading | Promise<Reading>, everyMs = 0) {
    const { name, help, label }: { name: string; help: string; label?: string } = GAUGES[key]
    let dueAt = 0

    async function refresh(gauge: Gauge) {
      const timeout = AbortSignal.timeout(READ_TIMEOUT_MS)
      const reading = await Promise.race([
        read(),
        new Promise<never>((_, reject) => timeout.addEventListener('abort', () => reject(timeout.reason))),
      ])
      gauge.reset()
      if (typeof reading === 'number') gauge.set(reading)
      else for (const [labelValue, value] of Object.entries(reading)) gauge.labels(labelValue).set(value)
      dueAt = Date.now() + everyMs
    }

    new Gauge({
      name,
      help,
      labelNames: label ? [label] : [],
      registers: [registry],
      async collect() {
        if (Date.now() < dueAt) return
        await refresh(this).catch((err: unknown) => {
          this.reset()
          this.remove({})
          log.debug({ err, metric: name }, 'A gauge could not be read')
        })
      },
    })
  }
}
