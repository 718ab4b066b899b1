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
   * The timeout ends when `call` returns, but its signal goes on following the caller's, so it may return a stream.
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
    let expiry: AbortSignal | undefined
    try {
      signal?.throwIfAborted()
      return await deadline.execute((context) => {
        expiry = context.signal
        return call(signal ? AbortSignal.any([signal, expiry]) : expiry)
      })
    } catch (error) {
      if (signal?.aborted) throw new Cancelled()
      // A call that honours its signal fails with an abort error of its own before the deadline reports.
      throw expiry?.aborted ? new TaskCancelledError() : error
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
