import type { Tlp } from '../../generated/prisma/enums.ts'
import type { Logger } from '../../platform/telemetry/logger.ts'
import type { EventType, RunEvent } from '../events/run-event.ts'

/** The run that an event belongs to, as it stands at that event. */
export interface RunSummary {
  id: string
  tenantId: string
  ownerId: string
  sessionId: string
  investigationId: string | null
  tlp: Tlp
}

type Hook<Type extends EventType> = (event: RunEvent<Type>, run: RunSummary) => unknown

/**
 * Implement the hooks you want: `onToken`, `onToolEnded` and so on, or `onEvent` for every event.
 * A listener is part of the server, so it sees every tenant's events in full.
 */
export type RunListener = { [Type in EventType as `on${Type}`]?: Hook<Type> } & { onEvent?: Hook<EventType> }

/** Calls the listeners' hooks and waits for none, so one that throws or stalls harms no run. */
export function notifyListeners(listeners: RunListener[], log: Logger, event: RunEvent, run: RunSummary) {
  const report = (err: unknown) =>
    log.error({ err, runId: run.id, event: event.type }, 'A run listener failed')
  for (const listener of listeners) {
    for (const name of ['onEvent', `on${event.type}`]) {
      try {
        const outcome: unknown = Reflect.get(listener, name)?.call(listener, event, run)
        if (outcome) Promise.resolve(outcome).catch(report)
      } catch (error) {
        report(error)
      }
    }
  }
}
