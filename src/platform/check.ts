import { TaskCancelledError, TimeoutStrategy, timeout } from 'cockatiel'

/** A trial of one configured part, for `/readyz` and `casemind doctor`. */
export interface Check {
  name: string
  /** Throws an error whose message tells the operator what to fix. */
  check(): Promise<void>
}

export interface CheckResult {
  name: string
  ok: boolean
  problem?: string
}

export async function runCheck(part: Check, timeoutMs: number): Promise<CheckResult> {
  const { name } = part
  try {
    await timeout(timeoutMs, TimeoutStrategy.Aggressive).execute(() => part.check())
    return { name, ok: true }
  } catch (error) {
    if (error instanceof TaskCancelledError)
      return { name, ok: false, problem: `No answer within ${timeoutMs} ms.` }
    return { name, ok: false, problem: error instanceof Error ? error.message : String(error) }
  }
}
