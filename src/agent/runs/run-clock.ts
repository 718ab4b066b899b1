/** A run's time limit, which stands still while the run waits for a person or for its turn. */
export function startRunClock(limitMs: number, onExpiry: () => void) {
  let remaining = limitMs
  let startedAt = performance.now()
  let timer = setTimeout(onExpiry, remaining)
  return {
    async paused<Result>(wait: () => Promise<Result>) {
      clearTimeout(timer)
      remaining -= performance.now() - startedAt
      try {
        return await wait()
      } finally {
        startedAt = performance.now()
        timer = setTimeout(onExpiry, Math.max(0, remaining))
      }
    },
    stop: () => clearTimeout(timer),
  }
}

export type RunClock = ReturnType<typeof startRunClock>
