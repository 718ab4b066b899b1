import {
  BrokenCircuitError,
  CircuitState,
  ConsecutiveBreaker,
  circuitBreaker,
  handleWhen,
  TaskCancelledError,
  TimeoutStrategy,
  timeout,
} from 'cockatiel'
import { unavailable } from './errors.ts'
import type { Logger } from './telemetry/logger.ts'
import type { Metrics } from './telemetry/metrics.ts'

interface BreakerOptions {
  /** Names the outside part in errors, logs and metrics. It comes from the code or the configuration. */
  name: string
  timeoutMs: number
  /** False for an error that shows the part to be alive, such as a 400. By default every error counts. */
  isOutage?: (error: unknown) => boolean
  /** Failures in a row that open the circuit. 5 by default. */
  failures?: number
  /** How long calls fail at once before one is let through as a trial. 2 seconds by default. */
  pauseMs?: number
}

export interface Breaker {
  /**
   * Throws UNAVAILABLE on a timeout or while the circuit is open, and otherwise what `call` throws.
   * The signal that `call` gets follows the timeout and the caller's signal, until `call` returns.
   */
  run<Result>(call: (signal: AbortSignal) => Promise<Result>, signal?: AbortSignal): Promise<Result>
  readonly isOpen: boolean
}

/** Carries the caller's own cancellation past the circuit, which must not count it. */
class Cancelled extends Error {}

export function createBreaker(
  { log, metrics }: { log: Logger; metrics: Metrics },
  { name, timeoutMs, isOutage = () => true, failures = 5, pauseMs = 2000 }: BreakerOptions,
): Breaker {
  const deadline = timeout(timeoutMs, { strategy: TimeoutStrategy.Aggressive, abortOnReturn: false })
  const circuit = circuitBreaker(
    handleWhen(
      (error) => error instanceof TaskCancelledError || (!(error instanceof Cancelled) && isOutage(error)),
    ),
    { halfOpenAfter: pauseMs, breaker: new ConsecutiveBreaker(failures) },
  )
  let previous = CircuitState.Closed
  metrics.breakerState.set({ dependency: name }, previous)
  circuit.onStateChange((state) => {
    metrics.breakerState.set({ dependency: name }, state)
    if (previous === CircuitState.Closed) log.warn({ dependency: name }, 'A circuit opened')
    if (state === CircuitState.Closed) log.info({ dependency: name }, 'A circuit closed')
    previous = state
  })

  async function attempt<Result>(call: (signal: AbortSignal) => Promise<Result>, signal?: AbortSignal) {
    // Not AbortSignal.any: Node 20 keeps such a signal for ever once a library has left a listener on it.
    const either = new AbortController()
    const follow = () => either.abort(signal?.reason)
    let expiry: AbortSignal | undefined
    try {
      signal?.throwIfAborted()
      signal?.addEventListener('abort', follow)
      return await deadline.execute((context) => {
        expiry = context.signal
        expiry.addEventListener('abort', () => either.abort(expiry?.reason))
        return call(either.signal)
      })
    } catch (error) {
      if (signal?.aborted) throw new Cancelled()
      // A call that honours its signal fails with an abort error of its own before the deadline reports.
      throw expiry?.aborted ? new TaskCancelledError() : error
    } finally {
      signal?.removeEventListener('abort', follow)
    }
  }

  return {
    get isOpen() {
      return circuit.state !== CircuitState.Closed
    },
    async run(call, signal) {
      try {
        return await circuit.execute(() => attempt(call, signal))
      } catch (error) {
        if (error instanceof Cancelled) throw signal?.reason
        if (error instanceof TaskCancelledError)
          throw unavailable(`${name} did not answer within ${timeoutMs} ms.`)
        if (error instanceof BrokenCircuitError)
          throw unavailable(`${name} keeps failing. Try again shortly.`)
        throw error
      }
    },
  }
}
