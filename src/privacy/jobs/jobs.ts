import { FIRST_TENANT } from '../../access/operator.ts'
import type { Author } from '../../journal/entry.ts'
import { expireMemory } from '../../memory/expire-memory.ts'
import { consolidateMemories } from '../../memory/personal/consolidate.ts'
import type { Config } from '../../platform/config.ts'
import { checkBackups } from '../backup/check-backups.ts'
import { resumeErasures } from '../erasure/erase-user.ts'
import { resumeRotation } from '../keys/rotate-data-key.ts'
import type { PrivacyServices } from '../privacy-services.ts'
import { applyRetention } from '../retention/apply-retention.ts'
import { purgeTenant } from '../tenant/delete-tenant.ts'

export type JobName = 'RETENTION' | 'CONSOLIDATION' | 'EXPIRY' | 'BACKUP_CHECK' | 'RESUME'

export interface Job {
  name: JobName
  /** A cron pattern, or undefined when the job runs only by hand. */
  schedule(config: Config): string | undefined
  /** It concerns the whole server, so it runs in the operator's tenant alone. */
  operator?: true
  /** Works on the author's tenant, and counts what it did. */
  run(services: PrivacyServices, author: Author): Promise<object>
}

async function resume(services: PrivacyServices, author: Author) {
  const { db } = services
  const counts = {
    'finished erasures': await resumeErasures(services, author),
    'resealed rows': await resumeRotation(services, author),
  }
  if (!(await db.tenant.count({ where: { id: author.tenantId, slug: FIRST_TENANT } }))) return counts
  const closed = await db.tenant.findMany({ where: { deletedAt: { not: null } } })
  for (const { id } of closed) await purgeTenant(services, id)
  return { ...counts, 'deleted tenants': closed.length }
}

export const JOBS: Job[] = [
  { name: 'RETENTION', schedule: (config) => config.retentionSchedule, run: applyRetention },
  { name: 'CONSOLIDATION', schedule: (config) => config.consolidationSchedule, run: consolidateMemories },
  { name: 'EXPIRY', schedule: (config) => config.expirySchedule, run: expireMemory },
  {
    name: 'BACKUP_CHECK',
    schedule: (config) => config.backupDir && config.backupCheckSchedule,
    operator: true,
    run: checkBackups,
  },
  { name: 'RESUME', schedule: (config) => config.resumeSchedule, run: resume },
]
