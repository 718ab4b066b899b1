import { z } from 'zod'
import { type Actor, type ActorWrite, requirePermission } from '../../access/actor.ts'
import { highestMarking } from '../../access/markings.ts'
import { markingFor } from '../../access/policy.ts'
import { linkSources, markingOf, readSources } from '../../access/records/derivations.ts'
import { insertRecord, purgeRecords, updateRecord } from '../../access/records/write-records.ts'
import { Tlp } from '../../generated/prisma/enums.ts'
import { MAX_TEXT_LENGTH, orDefault, parseInput } from '../../platform/input.ts'
import type { MemoryServices } from '../memory-services.ts'
import { raisedMarking } from '../raised-marking.ts'
import { requirePublisher } from '../require-publisher.ts'
import { itemsAt } from './read-store.ts'
import { storeItemKind } from './store-item-kind.ts'
import { pathHash, storeAddress } from './store-scope.ts'

const MAX_VALUE_DEPTH = 32

const nestsWithin = (value: unknown, levels: number): boolean =>
  typeof value !== 'object' ||
  value === null ||
  (levels > 0 && Object.values(value).every((inner) => nestsWithin(inner, levels - 1)))

const putStoreItemInput = storeAddress.extend({
  value: z
    .unknown()
    .refine((value) => nestsWithin(value, MAX_VALUE_DEPTH), {
      message: `must nest at most ${MAX_VALUE_DEPTH} levels deep`,
      abort: true,
    })
    .refine(
      (value) => value !== undefined && JSON.stringify(value).length <= MAX_TEXT_LENGTH,
      `must be JSON of at most ${MAX_TEXT_LENGTH} characters`,
    ),
  ttlSeconds: z.int().min(1, 'must be at least 1').nullish(),
  searchable: orDefault(z.boolean(), true),
  tlp: z.enum(Tlp).nullish(),
})

async function writableItemsAt({ db, actor }: ActorWrite, address: z.output<typeof storeAddress>) {
  if (address.scope === 'ORGANISATION') requirePublisher(actor)
  else requirePermission(actor, 'WRITE_OWN')
  return itemsAt(db, actor, address)
}

export async function putStoreItem(
  { journal }: MemoryServices,
  actor: Actor,
  input: z.input<typeof putStoreItemInput>,
) {
  const { value, ttlSeconds, searchable, tlp, ...address } = parseInput(putStoreItemInput, input)
  const { namespace, key } = address
  return journal.write(actor, async (write) => {
    const { items, columns, session } = await writableItemsAt(write, address)
    const expiresAt = ttlSeconds ? new Date(write.now.getTime() + ttlSeconds * 1000) : null
    const [old] = items
    if (old) {
      const change = { searchable, expiresAt, tlp: raisedMarking(actor, old, tlp), text: { value } }
      return updateRecord(write, storeItemKind, old, change)
    }
    const sources = await readSources(write.db, session ? [{ type: 'Session', id: session.id }] : [])
    const item = await insertRecord(write, storeItemKind, {
      ...columns,
      investigationId: session?.investigationId ?? null,
      tlp: highestMarking([markingFor(actor, tlp), markingOf(sources)]),
      prefixHashes: namespace.map((_, last) => pathHash(actor, 'namespace', namespace.slice(0, last + 1))),
      searchable,
      expiresAt,
      text: { namespace, key, value },
    })
    await linkSources(write, [{ derived: { type: 'StoreItem', id: item.id }, sources }])
    return item
  })
}

/** Whether there was an item to delete. */
export function deleteStoreItem(
  { journal }: MemoryServices,
  actor: Actor,
  input: z.input<typeof storeAddress>,
) {
  const address = parseInput(storeAddress, input)
  return journal.write(actor, async (write) => {
    const { items } = await writableItemsAt(write, address)
    await purgeRecords(write, 'StoreItem', items)
    return items.length > 0
  })
}
