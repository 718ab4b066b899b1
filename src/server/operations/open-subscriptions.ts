import { createSourceEventStream, type ExecutionArgs, type ExecutionResult, execute } from 'graphql'
import type { Context } from '../../graphql/context.ts'
import { limitExceeded } from '../../platform/errors.ts'
import type { Platform } from '../../platform/platform.ts'
import { keyOf } from '../caller.ts'
import type { Prepared } from './prepare-operation.ts'
import { createSharedResults } from './shared-results.ts'

export type ResultStream = AsyncIterableIterator<ExecutionResult>

const ENDED = { done: true, value: undefined } as const

/** As graphql-js's `subscribe`, but counted, capped for each key, and sharing the work on each event. */
export function subscriptionOpener({ config, metrics }: Platform) {
  const share = createSharedResults()
  const openByKey = new Map<string, number>()

  function count(key: string, change: 1 | -1) {
    const open = (openByKey.get(key) ?? 0) + change
    if (open) openByKey.set(key, open)
    else openByKey.delete(key)
    metrics.subscriptions.inc(change)
  }

  return async function subscribe(
    prepared: Prepared,
    args: ExecutionArgs & { contextValue: Partial<Context> },
    mask: (result: ExecutionResult) => ExecutionResult,
  ): Promise<ExecutionResult | ResultStream> {
    const context = args.contextValue
    const key = context.actor ? keyOf(context.actor) : ''
    if ((openByKey.get(key) ?? 0) >= config.maxSubscriptionsPerKey)
      throw limitExceeded(
        `A key may hold ${config.maxSubscriptionsPerKey} subscriptions at once. End some first.`,
      )
    count(key, 1)
    let isOpen = true
    const release = () => {
      if (isOpen) count(key, -1)
      isOpen = false
      return ENDED
    }

    const source = await createSourceEventStream(args).catch((error: unknown) => {
      release()
      throw error
    })
    if (!(Symbol.asyncIterator in source)) {
      release()
      return mask(source)
    }
    const events = source[Symbol.asyncIterator]()
    const resultOf = share(prepared, args.variableValues, (rootValue) => {
      const result = execute({ ...args, rootValue })
      return 'then' in result ? Promise.resolve(result).then(mask) : mask(result)
    })

    // A failure arrives as the stream's last event, so `events.next()` does not reject.
    const results: ResultStream = {
      async next() {
        const step = await events.next()
        if (step.done) return release()
        const result = resultOf(step.value, context.actor)
        return { done: false, value: result instanceof Promise ? await result : result }
      },
      async return() {
        release()
        await events.return?.()
        return ENDED
      },
      [Symbol.asyncIterator]: () => results,
    }
    return results
  }
}
