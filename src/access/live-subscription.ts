import type { AccessServices } from './access-services.ts'
import type { Actor } from './actor.ts'
import { type AccessWatch, watchAccess } from './watch-access.ts'

interface Live<Event> {
  /** Throws to refuse. Runs at subscribe and after every change of access, so check the permission here too. */
  authorize(actor: Actor): unknown
  /** Must end when `access.signal` aborts. Filter each event with `await access.actor()`. */
  events(access: AccessWatch): AsyncIterable<Event>
}

/** A subscription that ends with a coded error as soon as its subscriber loses access, even while it is idle. */
export async function liveSubscription<Event>(
  context: { app: AccessServices; actor: Actor },
  { authorize, events }: Live<Event>,
): Promise<AsyncIterableIterator<Event>> {
  const access = await watchAccess(context.app, context.actor, authorize)
  const source = events(access)[Symbol.asyncIterator]()
  const ended = { done: true, value: undefined } as const
  let left = false

  async function leave() {
    left = true
    access.close()
    await source.return?.()
    return ended
  }

  const live: AsyncIterableIterator<Event> = {
    async next() {
      try {
        const step = await source.next()
        context.actor = await access.actor()
        return step.done ? await leave() : step
      } catch (error) {
        if (left) return ended
        const reason: unknown = access.signal.aborted ? access.signal.reason : error
        await leave()
        throw reason
      }
    },
    return: leave,
    [Symbol.asyncIterator]: () => live,
  }
  return live
}
