import type { z } from 'zod'
import type { Actor } from '../../access/actor.ts'
import type { Prisma } from '../../generated/prisma/client.ts'
import type { Db } from '../../platform/database/database.ts'
import { parseInput } from '../../platform/input.ts'
import type { RecallInput } from '../../recall/recall-input.ts'
import { findSimilar } from '../find-similar.ts'
import type { MemoryServices } from '../memory-services.ts'
import { storeItemKind, visibleItems } from './store-item-kind.ts'
import { pathHash, requireScope, storeAddress, storePlace } from './store-scope.ts'

/** Newest first. There are several only where someone used a key whose item was above their clearance. */
export async function itemsAt(db: Db, actor: Actor, address: z.output<typeof storeAddress>) {
  const { columns, session } = await requireScope(db, actor, address)
  const keyHash = pathHash(actor, 'key', [...address.namespace, address.key])
  const items = await db.storeItem.findMany({
    where: { AND: visibleItems(actor), ...columns, keyHash },
    orderBy: [{ updatedAt: 'desc' }, { id: 'desc' }],
  })
  return { items, columns: { ...columns, keyHash }, session }
}

export async function getStoreItem(
  { db }: MemoryServices,
  actor: Actor,
  input: z.input<typeof storeAddress>,
) {
  const { items } = await itemsAt(db, actor, parseInput(storeAddress, input))
  return items[0] ?? null
}

/** A filter for the items of a namespace and of all those below it. */
export async function itemsUnder(
  { db }: MemoryServices,
  actor: Actor,
  input: z.input<typeof storePlace>,
): Promise<Prisma.StoreItemWhereInput> {
  const place = parseInput(storePlace, input)
  const { columns } = await requireScope(db, actor, place)
  const prefix = pathHash(actor, 'namespace', place.namespace)
  return {
    AND: visibleItems(actor),
    ...columns,
    ...(place.namespace.length > 0 && { prefixHashes: { has: prefix } }),
  }
}

export async function searchStore(
  services: MemoryServices,
  actor: Actor,
  {
    query,
    limit,
    minRelevance,
    ...place
  }: z.input<typeof storePlace> & Pick<RecallInput, 'query' | 'limit' | 'minRelevance'>,
) {
  const where = { AND: await itemsUnder(services, actor, place), searchable: true }
  const ids = (await services.db.storeItem.findMany({ where, select: { id: true } })).map((item) => item.id)
  return findSimilar(services, actor, storeItemKind, { query, limit, minRelevance }, { ids })
}
