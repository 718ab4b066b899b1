import { EventEmitter, once } from 'node:events'
import { z } from 'zod'
import type { Actor } from '../../access/actor.ts'
import { isVisible, visibleScopes } from '../../access/visible-scopes.ts'
import type { AccessWatch } from '../../access/watch-access.ts'
import { Tlp } from '../../generated/prisma/enums.ts'
import { type CasemindError, limitExceeded, unavailable } from '../../platform/errors.ts'
import type { Notices } from '../../platform/notices/notices.ts'
import type { AgentServices } from '../agent-services.ts'
import type { RunListener } from '../listeners/run-listener.ts'
import { lifecycleEvent, lifecycleEventOf } from './lifecycle-event.ts'

const MAX_WAITING = 10_000
const OUTAGE_CHECK_MS = 100

const notice = lifecycleEvent.extend({
  ownerId: z.string(),
  investigationId: z.string().nullable(),
  tlp: z.enum(Tlp),
})

export type LifecycleNotice = z.infer<typeof notice>

const channelOf = (tenantId: string) => `runs:${tenantId}`

export const lifecycleListener = (notices: Notices): RunListener => ({
  onEvent(event, { tenantId, ownerId, investigationId, tlp }) {
    if (event.type === 'Token') return
    notices.publish(
      channelOf(tenantId),
      JSON.stringify({ ...lifecycleEventOf(event), ownerId, investigationId, tlp }),
    )
  },
})

/** With its text gone, a run on a case is that case's business, and any run is that of READ_ALL. */
async function mayWatch(services: AgentServices, actor: Actor, run: LifecycleNotice) {
  const shared = run.investigationId !== null || actor.permissions.has('READ_ALL')
  return isVisible(await visibleScopes(services, actor), { ...run, ownerId: shared ? null : run.ownerId })
}

/** Listens from the call on, not from the first read, so that nothing after subscribing is missed. */
export function readLifecycleEvents(
  services: AgentServices,
  access: AccessWatch,
  { tenantId, investigationId }: { tenantId: string; investigationId: string | null | undefined },
) {
  const waiting: string[] = []
  const arrivals = new EventEmitter()
  /** There is no replay, so the stream ends where it would otherwise skip events. */
  let gap: CasemindError | undefined
  const unsubscribe = services.notices.subscribe(channelOf(tenantId), (message) => {
    if (waiting.length >= MAX_WAITING) {
      gap ??= limitExceeded(`This reader fell ${MAX_WAITING} events behind and missed some. Subscribe again.`)
    }
    if (!gap) waiting.push(message)
    arrivals.emit('notice')
  })
  const outageCheck = setInterval(() => {
    if (!services.degraded().length) return
    gap ??= unavailable("Redis is down, so other replicas' runs would be missed. Subscribe again shortly.")
    arrivals.emit('notice')
  }, OUTAGE_CHECK_MS).unref()
  access.signal.addEventListener('abort', () => {
    unsubscribe()
    clearInterval(outageCheck)
  })

  async function* read() {
    for (;;) {
      const message = waiting.shift()
      if (message) {
        const event = notice.parse(JSON.parse(message))
        const wanted = !investigationId || event.investigationId === investigationId
        if (wanted && (await mayWatch(services, await access.actor(), event))) yield event
      } else if (gap) throw gap
      else await once(arrivals, 'notice', { signal: access.signal })
    }
  }
  return read()
}
