import type { Write } from '../../journal/write.ts'
import type { Config } from '../../platform/config.ts'
import { CasemindError } from '../../platform/errors.ts'
import type { Limit } from '../../platform/limiter/limiter.ts'
import type { Platform } from '../../platform/platform.ts'

export const tokenQuota = (config: Config): Limit => ({
  name: 'model-tokens',
  points: config.tenantDailyTokens,
  seconds: 86_400,
})

export async function requireTokenQuota({ config, limiter }: Platform, tenantId: string) {
  if (config.rateLimits) await limiter.check(tokenQuota(config), tenantId)
}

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
