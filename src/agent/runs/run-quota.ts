import type { Write } from '../../journal/write.ts'
import { CasemindError } from '../../platform/errors.ts'
import type { Platform } from '../../platform/platform.ts'

/** Counted under the tenant's write lock, so that replicas cannot pass the limit together. */
export async function requireRunQuota({ config, metrics }: Platform, { db, actor }: Write) {
  if (!config.rateLimits) return
  const most = config.tenantConcurrentRuns
  if ((await db.run.count({ where: { tenantId: actor.tenantId, endedAt: null } })) < most) return
  const limit = 'concurrent-runs'
  metrics.rateLimited.inc({ limit })
  const message = `Your organisation already has ${most} runs in progress. Try again when one has ended.`
  throw new CasemindError('RATE_LIMITED', message, { limit, retryAfter: 1 })
}
