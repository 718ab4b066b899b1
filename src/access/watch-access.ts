import type { AccessServices } from './access-services.ts'
import type { Actor } from './actor.ts'
import { currentActor, isCurrent } from './authenticate.ts'

export interface AccessWatch {
  /** Aborts when access is lost, with the refusal as its reason, or when the watch is closed. */
  readonly signal: AbortSignal
  /** The actor as they are now, authorized again if anything changed. Throws once access is lost. */
  actor(): Promise<Actor>
  close(): void
}

/** Expiry, and a database that has gone quiet, come with no event. */
const CHECK_INTERVAL_MS = 500

/** Keeps something long-lived, a stream or a run, within its actor's rights. `authorize` throws to refuse. */
export async function watchAccess(
  services: AccessServices,
  initial: Actor,
  authorize: (actor: Actor) => unknown,
): Promise<AccessWatch> {
  const lost = new AbortController()
  let actor = await currentActor(services, initial)
  await authorize(actor)
  let renewing: Promise<void> | undefined

  async function renew() {
    try {
      const renewed = await currentActor(services, actor)
      await authorize(renewed)
      actor = renewed
    } catch (error) {
      close(error)
    }
    renewing = undefined
  }

  function check() {
    if (!lost.signal.aborted && !isCurrent(services, actor)) renewing ??= renew()
    return renewing
  }

  const timer = setInterval(check, CHECK_INTERVAL_MS).unref()
  const unsubscribe = services.accessClock.onChange(actor.tenantId, check)

  function close(reason?: unknown) {
    clearInterval(timer)
    unsubscribe()
    lost.abort(reason)
  }

  return {
    signal: lost.signal,
    async actor() {
      // A renewal that began before the latest change does not cover it; the next one does.
      if (renewing) await renewing
      if (check()) await renewing
      lost.signal.throwIfAborted()
      return actor
    },
    close: () => close(),
  }
}
