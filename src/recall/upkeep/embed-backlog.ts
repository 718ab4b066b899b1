import type { AccessServices } from '../../access/access-services.ts'
import type { Embedder } from '../../models/embeddings/embedder.ts'
import type { TenantIndex } from '../search-index.ts'
import { embedRecords, textsToEmbed } from './embed-records.ts'
import type { Follower } from './follower.ts'
import { ROWS_PER_PAGE, readIndexables } from './read-indexables.ts'
import type { Indexable } from './searchable.ts'
import { attachStoredVectors, storeVectors } from './stored-vectors.ts'

export interface Backlog {
  tenantId: string
  index: TenantIndex
  follower: Follower
  embedder: Embedder
  /** Tenants take turns at the model. */
  atModel(task: () => Promise<void>): Promise<void>
}

/** Groups of about one call's worth of passages, so that each is stored and searchable as it is made. */
function* groups(records: Indexable[], passages: number) {
  let group: Indexable[] = []
  let size = 0
  for (const record of records) {
    group.push(record)
    size += textsToEmbed(record).length
    if (size < passages) continue
    yield group
    group = []
    size = 0
  }
  if (group.length) yield group
}

/** Gives vectors to one page of the records that have none: stored ones, or else new ones. False when none is left. */
export function embedPage(
  services: AccessServices,
  { tenantId, index, follower, embedder, atModel }: Backlog,
) {
  return follower.watching(async (hasChanged) => {
    const { model } = embedder
    const keys = model ? await index.unembedded(model, ROWS_PER_PAGE) : []
    if (!model || keys.length === 0) {
      follower.unembedded.clear()
      return false
    }
    const handed = keys.map(({ id }) => follower.unembedded.take(id))
    const read = await readIndexables(
      services,
      tenantId,
      keys.filter((_, at) => !handed[at]),
    )
    const records = [...handed.flatMap((record) => record ?? []), ...read]
    // Another replica may have embedded a record since it was handed over.
    await attachStoredVectors(services, tenantId, services.sharedDatabase ? records : read, model)

    // A record that has changed is the follower's: what was read here must not overwrite it or bring it back.
    const unchanged = (some: Indexable[]) => some.filter(({ row }) => !hasChanged(row.id))
    const put = (some: Indexable[]) => follower.inTurn(() => index.put(unchanged(some), false))
    const found = new Set(records.map(({ row }) => row.id))
    await follower.inTurn(() =>
      index.remove(keys.flatMap(({ id }) => (found.has(id) || hasChanged(id) ? [] : id))),
    )
    await put(records.filter(({ vectors }) => vectors))

    const lacking = records.filter(({ vectors }) => !vectors)
    const keep = (group: Indexable[]) => storeVectors(services, tenantId, group).then(() => put(group))
    // The model works on one group while the one before it is stored.
    let made: Indexable[] = []
    for (const group of groups(lacking, embedder.batchSize)) {
      await Promise.all([atModel(() => embedRecords(embedder, model, unchanged(group))), keep(made)])
      made = group
    }
    await keep(made)
    return true
  })
}
