import type { AccessServices } from '../../access/access-services.ts'
import type { Embedder } from '../../models/embeddings/embedder.ts'
import type { TenantIndex } from '../search-index.ts'
import { createChore } from './chore.ts'
import { type Backlog, embedPage } from './embed-backlog.ts'
import { createFollower } from './follower.ts'
import { countSearchable } from './read-indexables.ts'
import { searchableKinds } from './searchable.ts'

interface Parts extends Pick<Backlog, 'tenantId' | 'atModel'> {
  index: TenantIndex
  embedder: Embedder | undefined
}

/** One tenant's index, with the background work that keeps it current and gives it vectors. */
export function createTenantSearch(services: AccessServices, { tenantId, index, embedder, atModel }: Parts) {
  const follower = createFollower(services, tenantId, index, embedder)

  const embedding = createChore(services, 'embed records', async () => {
    if (!embedder || embedder.problem) return false
    await follower.catchUp()
    try {
      return await embedPage(services, { tenantId, index, follower, embedder, atModel })
    } catch (error) {
      follower.doubt()
      throw error
    }
  })

  const following = createChore(services, 'update the search index', async () => {
    await follower.catchUp()
    if (embedder) embedding.wake()
    return false
  })

  async function countUnindexed() {
    const { position } = follower
    if (position === undefined) return countSearchable(services, tenantId)
    if (position >= services.changes.position(tenantId)) return 0
    const resourceType = { in: searchableKinds(services.kinds).map(({ model }) => model) }
    return services.db.journalEntry.count({
      where: { tenantId, seq: { gt: position }, action: { not: null }, resourceType },
    })
  }

  return {
    index,
    follower,
    wake: following.wake,

    /** Call it when a search of the index has failed. */
    recover() {
      follower.doubt()
      following.wake()
    },

    /** Counted in this order, a record that moves from one queue to the next is never missed. */
    async lag() {
      const unindexed = await countUnindexed()
      if (!embedder || follower.position === undefined) return unindexed
      const countUnembedded = () => index.countUnembedded(embedder.model).catch(() => 0)
      // Weaviate counts an object before its vector can be found, so "none" waits for the write under way.
      return unindexed + (await countUnembedded()) || follower.inTurn(countUnembedded)
    },

    async drop() {
      following.stop()
      embedding.stop()
      await follower.inTurn(index.drop)
    },
  }
}

export type TenantSearch = ReturnType<typeof createTenantSearch>
