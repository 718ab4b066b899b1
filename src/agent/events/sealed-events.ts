import { z } from 'zod'
import type { LoggedEvent } from '../../platform/events/event-log.ts'
import type { Seal } from '../../platform/sealing/seal.ts'
import { isFinal, type RunEvent } from './run-event.ts'

const bindingOf = (runId: string, seq: number) => `RunEvent:${runId}:${seq}`

// What opens under this binding is the event that we sealed, so its shape needs no second look.
const sealedByUs = z.custom<RunEvent>()

export const sealEvent = (seal: Seal, event: RunEvent): LoggedEvent => ({
  seq: event.seq,
  payload: seal.seal(bindingOf(event.runId, event.seq), event).toString('base64'),
  last: isFinal(event),
})

/** The log gives all of a process's readers the same objects, so each event is opened once. */
export function createEventOpener() {
  const opened = new WeakMap<LoggedEvent, RunEvent>()
  return (seal: Seal, runId: string, logged: LoggedEvent) => {
    let event = opened.get(logged)
    if (!event) {
      event = sealedByUs.parse(seal.open(bindingOf(runId, logged.seq), Buffer.from(logged.payload, 'base64')))
      opened.set(logged, event)
    }
    return event
  }
}
