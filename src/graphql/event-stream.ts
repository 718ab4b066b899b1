import { initContextCache } from '@pothos/core'

/** A failure sent as a stream's last event: both transports then deliver it as a coded error. */
export class StreamFailure {
  readonly error: unknown

  constructor(error: unknown) {
    this.error = error
  }
}

/** Gives each event fresh loaders and scopes, which Pothos would keep for the whole subscription. */
export function eventStream(source: AsyncIterable<unknown>, context: object): AsyncIterableIterator<unknown> {
  const events = source[Symbol.asyncIterator]()
  let failed = false
  return {
    async next() {
      if (failed) return { done: true, value: undefined }
      try {
        const step = await events.next()
        Object.assign(context, initContextCache())
        return step
      } catch (error) {
        failed = true
        return { done: false, value: new StreamFailure(error) }
      }
    },
    return: async () => (await events.return?.()) ?? { done: true, value: undefined },
    [Symbol.asyncIterator]() {
      return this
    },
  }
}
