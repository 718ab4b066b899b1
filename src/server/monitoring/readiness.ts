import { type Check, type CheckResult, runCheck } from '../../platform/check.ts'
import { unavailable } from '../../platform/errors.ts'
import type { Platform } from '../../platform/platform.ts'

const TIMEOUT_MS = 3000
/** Anyone may ask, so the answer is shared for a moment. */
const REUSE_MS = 500

function databaseCheck({ pool, sharedDatabase }: Platform): Check {
  return {
    name: 'database',
    async check() {
      // The embedded database has one connection, and a long import holding it is not an outage.
      if (!sharedDatabase && pool.totalCount > pool.idleCount) return
      await pool.query('SELECT 1').catch(() => Promise.reject(unavailable('The database cannot be reached.')))
    },
  }
}

export interface Readiness {
  /** Without the database nothing works. Without any other part, answers still come. */
  status: 'ready' | 'degraded' | 'unavailable'
  checks: CheckResult[]
}

export function readinessOf(platform: Platform): () => Promise<Readiness> {
  let latest: Promise<Readiness> | undefined

  async function assess(): Promise<Readiness> {
    const parts = [databaseCheck(platform), ...platform.checks]
    const checks = await Promise.all(parts.map((part) => runCheck(part, TIMEOUT_MS)))
    setTimeout(() => {
      latest = undefined
    }, REUSE_MS).unref()
    if (!checks[0]?.ok) return { status: 'unavailable', checks }
    return { status: checks.every(({ ok }) => ok) ? 'ready' : 'degraded', checks }
  }

  return () => {
    latest ??= assess()
    return latest
  }
}
