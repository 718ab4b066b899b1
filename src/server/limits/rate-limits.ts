import type { Platform } from '../../platform/platform.ts'
import { type Caller, keyOf } from '../caller.ts'

export function createRateLimits({ config, limiter }: Platform) {
  const perKey = { name: 'key', ...config.keyRate }
  const perTenant = { name: 'tenant', ...config.tenantRate }
  const anonymous = { name: 'anonymous', ...config.anonymousRate }
  const perClass = new Map(
    Object.entries(config.classRates).map(([name, rate]) => [name, { name: `${name}-class`, ...rate }]),
  )

  /** The key comes first, so that a key which is being refused does not use up its tenant's share. */
  async function takeRequest({ actor, address }: Caller, points = 1) {
    if (!config.rateLimits) return
    if (!actor) return limiter.take(anonymous, address(), points)
    await limiter.take(perKey, keyOf(actor), points)
    await limiter.take(perTenant, actor.tenantId, points)
  }

  return {
    takeRequest,
    /** After `takeRequest`, once the operation is known. Every root field counts, so aliases gain nothing. */
    async takeFields(caller: Caller, classes: readonly string[]) {
      if (!config.rateLimits || !caller.actor) return
      if (classes.length > 1) await takeRequest(caller, classes.length - 1)
      for (const [name, limit] of perClass) {
        const points = classes.filter((each) => each === name).length
        if (points) await limiter.take(limit, keyOf(caller.actor), points)
      }
    },
  }
}

export type RateLimits = ReturnType<typeof createRateLimits>
