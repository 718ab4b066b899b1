import { limitExceeded } from '../../platform/errors.ts'

/** The model is told once that it is repeating itself. The next time, the run ends. */
const WARNINGS = 1

const sortKeys = (_key: string, value: unknown) =>
  value && typeof value === 'object' && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => a.localeCompare(b)))
    : value

/** Stops a model that makes the same call again and again. */
export class RepeatGuard {
  exhausted = false
  #calls: { name: string; input: string; repeats: number }[] = []

  /** Throws for a call that has been made before. */
  enter(name: string, given: unknown) {
    const input = JSON.stringify(given, sortKeys)
    const earlier = this.#calls.find((call) => call.name === name && call.input === input)
    if (!earlier) return void this.#calls.push({ name, input, repeats: 0 })
    this.exhausted = ++earlier.repeats > WARNINGS
    throw limitExceeded(
      this.exhausted
        ? 'The model kept repeating the same tool call, so the run was stopped.'
        : 'This exact call has been made already and was not repeated. Use its result, or answer.',
    )
  }

  /** For a call that failed because something was down. */
  allowRetry() {
    this.#calls.pop()
  }

  /** After a change, reading again can give something new. */
  forget(tools: { name: string }[]) {
    this.#calls = this.#calls.filter((call) => !tools.some(({ name }) => name === call.name))
  }
}
