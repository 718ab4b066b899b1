import { setMaxListeners } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Logger } from 'pino'

export interface Lifecycle {
  /** Aborts when the app starts to close. */
  readonly signal: AbortSignal
  /** Steps run in reverse order of registration, so a part closes before what it stands on. */
  onClose(step: () => unknown): void
  /** Runs work that no request waits for. A failure is logged; closing waits for the work. */
  background(name: string, work: () => Promise<unknown>): void
  /** Repeats work in the background until the app closes, never overlapping itself. */
  every(name: string, intervalMs: number, work: () => Promise<unknown>): void
  /** Resolves when no background work is left, which is only after closing has begun. */
  settled(): Promise<void>
  close(): Promise<void>
}

export function createLifecycle(log: Logger): Lifecycle {
  const closing = new AbortController()
  setMaxListeners(0, closing.signal)
  const steps: (() => unknown)[] = []
  const running = new Set<Promise<unknown>>()
  let closed: Promise<void> | undefined

  const attempt = async (name: string, work: () => unknown) => {
    try {
      await work()
    } catch (error) {
      if (!closing.signal.aborted) log.error({ err: error, task: name }, 'Background work failed')
    }
  }

  const background = (name: string, work: () => Promise<unknown>) => {
    const task = attempt(name, work).finally(() => running.delete(task))
    running.add(task)
  }

  async function close() {
    closing.abort()
    for (const step of steps.reverse()) {
      try {
        await step()
      } catch (error) {
        log.error({ err: error }, 'A part failed to close')
      }
    }
  }

  return {
    signal: closing.signal,
    onClose: (step) => void steps.push(step),
    background,
    every: (name, intervalMs, work) =>
      background(name, async () => {
        while (true) {
          await sleep(intervalMs, undefined, { signal: closing.signal })
          await attempt(name, work)
        }
      }),
    settled: async () => {
      while (running.size) await Promise.all(running)
    },
    close: () => {
      closed ??= close()
      return closed
    },
  }
}
