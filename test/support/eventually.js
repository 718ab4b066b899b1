import { setTimeout } from 'node:timers/promises'

/** Retries `attempt` until it stops throwing, for a state that no event announces, such as a server being back. */
export async function eventually(attempt, timeoutMs = 60_000) {
  for (const deadline = Date.now() + timeoutMs; ; await setTimeout(100)) {
    try {
      return await attempt()
    } catch (error) {
      if (Date.now() > deadline) throw error
    }
  }
}
