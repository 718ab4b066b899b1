import { createContextCache } from '@pothos/core'
import DataLoader from 'dataloader'
import type { Context } from './context.ts'

/**
 * Batches one kind of look-up across a request, or across one event of a subscription. `load`
 * answers with a map, and leaves out the keys that have nothing.
 */
export function defineLoader<Value>(load: (context: Context, keys: string[]) => Promise<Map<string, Value>>) {
  const loaderOf = createContextCache(
    (context: Context) =>
      new DataLoader(async (keys: readonly string[]) => {
        const found = await load(context, [...keys])
        return keys.map((key) => found.get(key))
      }),
  )
  return (context: Context, key: string): Promise<Value | undefined> => loaderOf(context).load(key)
}

/** As `defineLoader`, for a field with arguments: keys are batched with those that share the arguments. */
export function defineLoaderWith<Args, Value>(
  load: (context: Context, keys: string[], args: Args) => Promise<Map<string, Value>>,
) {
  const loadersOf = createContextCache(() => new Map<string, ReturnType<typeof defineLoader<Value>>>())
  return (context: Context, key: string, args: Args) => {
    const loaders = loadersOf(context)
    const signature = JSON.stringify(args)
    const loader = loaders.get(signature) ?? defineLoader((inner, keys) => load(inner, keys, args))
    loaders.set(signature, loader)
    return loader(context, key)
  }
}

export const byId = <Row extends { id: string }>(rows: Row[]) => new Map(rows.map((row) => [row.id, row]))
