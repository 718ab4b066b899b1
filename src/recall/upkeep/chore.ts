import { setTimeout as sleep } from 'node:timers/promises'
import { hasCode } from '../../platform/errors.ts'
import type { Platform } from '../../platform/platform.ts'

/** Lets a burst of writes be handled as one. */
const GATHER_MS = 20
const LONGEST_RETRY_MS = 2000

/**
 * Background work that runs once after any number of wake-ups, and again until it succeeds or is
 * stopped. `work` says whether more is left, which then follows with no pause.
 */
export function createChore({ lifecycle, log }: Platform, name: string, work: () => Promise<boolean>) {
  let due = false
  let running = false
  let stopped = false

  async function run() {
    for (let pause = GATHER_MS; due && !stopped; ) {
      await sleep(pause, undefined, { signal: lifecycle.signal })
      due = false
      try {
        while (!stopped && (await work())) lifecycle.signal.throwIfAborted()
        pause = GATHER_MS
      } catch (error) {
        lifecycle.signal.throwIfAborted()
        // An outage is reported by the part that is out.
        if (pause === GATHER_MS && !stopped && !hasCode(error, 'UNAVAILABLE')) {
          log.warn({ err: error, task: name }, 'Background work failed, and will be tried again')
        }
        due = true
        pause = Math.min(pause * 4, LONGEST_RETRY_MS)
      }
    }
    running = false
  }

  return {
    wake() {
      due = true
      if (running) return
      running = true
      lifecycle.background(name, run)
    },
    stop() {
      stopped = true
    },
  }
}
