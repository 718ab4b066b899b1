/** A trial of one configured part, for `/readyz` and `casemind doctor`. */
export interface Check {
  name: string
  /** Throws an error whose message tells the operator what to fix. */
  check(): Promise<void>
}
