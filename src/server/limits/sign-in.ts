import { setTimeout as sleep } from 'node:timers/promises'
import { LRUCache } from 'lru-cache'
import type { AccessServices } from '../../access/access-services.ts'
import { authenticate } from '../../access/authenticate.ts'
import { type CasemindError, hasCode } from '../../platform/errors.ts'
import type { Caller, Visitor } from '../caller.ts'

const TRIAL_INTERVAL_MS = 100
const LONGEST_WAIT_MS = 2000

/**
 * An address that has failed too often gets RATE_LIMITED for a wrong key, and may try ten new keys a
 * second. Right keys keep working: one broken script must not lock out an office behind one address.
 */
export function createSignIn(services: AccessServices) {
  const { config, limiter } = services
  const limit = { name: 'failed-sign-in', ...config.failedSignInRate }
  const accepted = new LRUCache<string, true>({ max: 10_000 })
  const suspects = new LRUCache<string, { refusal: CasemindError; nextTrialAt: number }>({ max: 10_000 })

  async function waitForTurn(address: string) {
    const suspect = suspects.get(address)
    if (!suspect) return
    const wait = Math.max(0, suspect.nextTrialAt - Date.now())
    if (wait > LONGEST_WAIT_MS) throw suspect.refusal
    suspect.nextTrialAt = Date.now() + wait + TRIAL_INTERVAL_MS
    await sleep(wait)
  }

  async function countFailure(address: string) {
    try {
      await limiter.take(limit, address)
    } catch (refusal) {
      if (hasCode(refusal, 'RATE_LIMITED')) {
        const nextTrialAt = suspects.get(address)?.nextTrialAt ?? 0
        suspects.set(address, { refusal, nextTrialAt }, { ttl: Number(refusal.details.retryAfter) * 1000 })
      }
      throw refusal
    }
  }

  return async function signIn(visitor: Visitor): Promise<Caller> {
    const token = config.rateLimits && visitor.credential.token
    const isNew = token && !accepted.get(token)
    if (isNew) await waitForTurn(visitor.address())
    try {
      const actor = await authenticate(services, visitor.credential)
      if (isNew) accepted.set(token, true)
      return { ...visitor, actor }
    } catch (refusal) {
      if (!hasCode(refusal, 'UNAUTHENTICATED', 'FORBIDDEN', 'NOT_FOUND')) throw refusal
      if (token && refusal.code === 'UNAUTHENTICATED') {
        accepted.delete(token)
        await countFailure(visitor.address())
      }
      return { ...visitor, refusal }
    }
  }
}
