import { newId } from '../../platform/ids.ts'
import type { Platform } from '../../platform/platform.ts'

const RENEW_EVERY_MS = 15_000

/**
 * Runs `work` unless some replica is running it already, or has taken this scheduled time; then it
 * gives undefined. The lease is timed by the database's clock, and runs out a minute after its holder dies.
 */
export async function withLease<Result>(
  { db, lifecycle }: Platform,
  { tenantId, name, scheduledAt = null }: { tenantId: string; name: string; scheduledAt?: Date | null },
  work: () => Promise<Result>,
): Promise<Result | undefined> {
  const lease = newId()
  const taken = await db.$executeRaw`
    INSERT INTO "JobState" AS state ("tenantId", name, lease, "leasedUntil", "scheduledAt", "startedAt")
    SELECT id, ${name}, ${lease}, now() + interval '1 minute', ${scheduledAt}::timestamptz, now()
    FROM "Tenant" WHERE id = ${tenantId} AND "deletedAt" IS NULL
    ON CONFLICT ("tenantId", name) DO UPDATE
    SET lease = excluded.lease, "leasedUntil" = excluded."leasedUntil", "startedAt" = now(),
      "scheduledAt" = coalesce(excluded."scheduledAt", state."scheduledAt")
    WHERE (state.lease IS NULL OR state."leasedUntil" < now())
      AND coalesce(state."scheduledAt" < excluded."scheduledAt", true)`
  if (!taken) return undefined

  const renew = async () =>
    db.$executeRaw`UPDATE "JobState" SET "leasedUntil" = now() + interval '1 minute' WHERE lease = ${lease}`
  const renewing = setInterval(() => lifecycle.background('renew a lease', renew), RENEW_EVERY_MS)
  try {
    return await work()
  } finally {
    clearInterval(renewing)
    await db.jobState.updateMany({
      where: { tenantId, name, lease },
      data: { lease: null, leasedUntil: null },
    })
  }
}
