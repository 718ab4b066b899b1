import { type RateLimiterAbstract, RateLimiterMemory, type RateLimiterRes } from 'rate-limiter-flexible'
import { CasemindError } from '../errors.ts'
import type { Metrics } from '../telemetry/metrics.ts'

export interface Limit {
  /** Names the limit in errors, metrics and Redis keys. */
  name: string
  /** Allowed in each window. */
  points: number
  seconds: number
  /** A reserve that is drawn on once a window is spent. It refills every minute. */
  burst?: number
}

/** Counts by key, across replicas where there is Redis. Keys are ids or hashes, never text. */
export interface Limiter {
  /** Spends points, or throws RATE_LIMITED with `retryAfter` in seconds. */
  take(limit: Limit, key: string, points?: number): Promise<void>
  /** Throws as `take` does when nothing is left, and spends nothing. */
  check(limit: Limit, key: string): Promise<void>
  /** Records what was already used, such as a model's tokens, even beyond the limit. */
  charge(limit: Limit, key: string, points: number): Promise<void>
}

export type Counter = Pick<RateLimiterAbstract, 'penalty' | 'get'>
export type OpenCounter = (name: string, seconds: number) => Counter

// The limit is applied here, to what was consumed, so the counters need none of their own.
export const openLocalCounter: OpenCounter = (name, seconds) =>
  new RateLimiterMemory({ keyPrefix: name, duration: seconds, points: Number.MAX_SAFE_INTEGER })

const BURST_SECONDS = 60

export function createLimiter(metrics: Metrics, openCounter: OpenCounter = openLocalCounter): Limiter {
  const counters = new Map<string, Counter>()

  function counterOf(name: string, seconds: number) {
    const id = `${name}:${seconds}`
    const counter = counters.get(id) ?? openCounter(id, seconds)
    counters.set(id, counter)
    return counter
  }

  function refusal({ name }: Limit, { msBeforeNext }: RateLimiterRes) {
    const retryAfter = Math.max(1, Math.ceil(msBeforeNext / 1000))
    metrics.rateLimited.inc({ limit: name })
    return new CasemindError('RATE_LIMITED', `The ${name} limit is used up. Try again in ${retryAfter} s.`, {
      limit: name,
      retryAfter,
    })
  }

  return {
    async take(limit, key, points = 1) {
      const window = await counterOf(limit.name, limit.seconds).penalty(key, points)
      if (window.consumedPoints <= limit.points) return
      if (limit.burst) {
        const reserve = await counterOf(`${limit.name}:burst`, BURST_SECONDS).penalty(key, points)
        if (reserve.consumedPoints <= limit.burst) return
      }
      throw refusal(limit, window)
    },
    async check(limit, key) {
      const window = await counterOf(limit.name, limit.seconds).get(key)
      if (window && window.msBeforeNext > 0 && window.consumedPoints >= limit.points)
        throw refusal(limit, window)
    },
    async charge(limit, key, points) {
      if (points > 0) await counterOf(limit.name, limit.seconds).penalty(key, Math.ceil(points))
    },
  }
}
