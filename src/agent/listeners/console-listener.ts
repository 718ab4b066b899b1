import { lifecycleEventOf } from '../events/lifecycle-event.ts'
import type { RunListener } from './run-listener.ts'

/** Prints a line for each step of each run. Standard output often ends up in a log, so it holds no text. */
export const consoleListener = (): RunListener => ({
  onEvent(event) {
    if (event.type === 'Token') return
    const { type, runId, seq: _seq, at, ...facts } = lifecycleEventOf(event)
    const details = Object.entries(facts).map(([name, value]) => `${name}=${value}`)
    console.log(
      [new Date(at).toISOString().slice(11, 23), `run ${runId.slice(-8)}`, type, ...details].join('  '),
    )
  },
})
