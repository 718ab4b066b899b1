import { CasemindError } from './errors.ts'
import type { CallOptions } from './transport.ts'

export interface ResumeOptions extends CallOptions {
  /** How long to keep trying while the server is away. Two minutes by default. */
  retryForMs?: number | undefined
  /** Called before each wait to reconnect. */
  onRetry?: ((error: CasemindError) => void) | undefined
}

const LONGEST_WAIT_MS = 5000
/** A connection that lasted this long counts as a success, even if it carried nothing. */
const STEADY_MS = 10_000

function backoff({ signal, retryForMs = 120_000, onRetry }: ResumeOptions) {
  let waits: number[] = []
  return {
    reset() {
      waits = []
    },
    /** Waits, or throws the error if it is final or the time is up. */
    async after(error: unknown) {
      const passing =
        error instanceof CasemindError && (error.code === 'UNAVAILABLE' || error.code === 'RATE_LIMITED')
      if (!passing) throw error
      const wait = error.retryAfter
        ? error.retryAfter * 1000
        : Math.min(LONGEST_WAIT_MS, 100 * 2 ** waits.length) * (0.5 + Math.random())
      if (waits.reduce((sum, each) => sum + each, wait) > retryForMs) throw error
      waits.push(wait)
      onRetry?.(error)
      await new Promise<void>((resolve) => {
        const timer = setTimeout(wake, wait)
        function wake() {
          clearTimeout(timer)
          signal?.removeEventListener('abort', wake)
          resolve()
        }
        signal?.addEventListener('abort', wake)
      })
    },
  }
}

/** Only for a call that is safe to repeat. */
export async function retrying<Result>(call: () => Promise<Result>, options: ResumeOptions): Promise<Result> {
  const retry = backoff(options)
  while (true) {
    try {
      return await call()
    } catch (error) {
      await retry.after(error)
    }
  }
}

/**
 * One unbroken stream over many connections. `open` is given the last event that was delivered.
 * With `isLast`, it ends at that event, or when the server completes it. A cut connection throws instead.
 */
export async function* resuming<Event>(
  open: (last: Event | undefined) => AsyncIterable<Event>,
  options: ResumeOptions,
  isLast?: (event: Event) => boolean,
): AsyncGenerator<Event> {
  const retry = backoff(options)
  let last: Event | undefined
  while (!options.signal?.aborted) {
    const openedAt = Date.now()
    try {
      for await (last of open(last)) {
        retry.reset()
        yield last
        if (isLast?.(last)) return
      }
      if (isLast) return
      throw new CasemindError({
        message: 'The server closed the stream.',
        extensions: { code: 'UNAVAILABLE' },
      })
    } catch (error) {
      if (options.signal?.aborted) return
      if (Date.now() - openedAt > STEADY_MS) retry.reset()
      await retry.after(error)
    }
  }
}
