import type { Seal } from '../../platform/sealing/seal.ts'
import type { AgentServices } from '../agent-services.ts'
import { notifyListeners, type RunSummary } from '../listeners/run-listener.ts'
import type { RunEvent } from './run-event.ts'
import { sealEvent } from './sealed-events.ts'

/** Listeners come second, so that nothing they do to an event reaches a subscriber. */
export function publishEvent(services: AgentServices, seal: Seal, run: RunSummary, event: RunEvent) {
  const { id, tenantId, ownerId, sessionId, investigationId, tlp } = run
  services.events.append(id, sealEvent(seal, event))
  const summary = { id, tenantId, ownerId, sessionId, investigationId, tlp }
  notifyListeners(services.runListeners, services.log, event, summary)
}
