import type { AccessServices } from '../access/access-services.ts'
import type { Embedder } from '../models/embeddings/embedder.ts'
import { createKeyedQueue } from '../platform/keyed-queue.ts'
import { localIndexes } from './local/local-indexes.ts'
import { createTenantSearch, type TenantSearch } from './upkeep/tenant-search.ts'
import { weaviateIndexes } from './weaviate/weaviate-indexes.ts'

/** Every tenant's search index. Nothing writes to one but its own upkeep, which follows the journal. */
export interface Search {
  of(tenantId: string): TenantSearch
  /** Resolves when the index holds every committed change, deletions too. UNAVAILABLE while Weaviate is down. */
  catchUp(tenantId: string): Promise<void>
  /** For a deleted tenant: removes its index, on every replica. UNAVAILABLE while Weaviate is down. */
  drop(tenantId: string): Promise<void>
}

const DROPPED = 'search:dropped'
const LAG_SAMPLE_MS = 5000

export async function startSearch(services: AccessServices, embedder: Embedder | undefined): Promise<Search> {
  const { config, changes, lifecycle, notices } = services
  const indexFor = config.weaviateUrl ? weaviateIndexes(services, config.weaviateUrl) : localIndexes()
  const tenants = new Map<string, TenantSearch>()
  const queue = createKeyedQueue()
  const atModel = (task: () => Promise<void>) => queue('model', task)

  function of(tenantId: string) {
    const tenant =
      tenants.get(tenantId) ??
      createTenantSearch(services, { tenantId, index: indexFor(tenantId), embedder, atModel })
    tenants.set(tenantId, tenant)
    return tenant
  }

  async function forget(tenantId: string) {
    const tenant = of(tenantId)
    tenants.delete(tenantId)
    await tenant.drop()
  }

  lifecycle.onClose(changes.subscribe((tenantId) => of(tenantId).wake()))
  lifecycle.onClose(
    notices.subscribe(DROPPED, (tenantId) => {
      if (tenants.has(tenantId)) lifecycle.background('drop a search index', () => forget(tenantId))
    }),
  )
  embedder?.onReady(() => {
    for (const tenant of tenants.values()) tenant.wake()
  })
  for (const { id } of await services.db.tenant.findMany({ select: { id: true } })) of(id).wake()

  const totalLag = async () => {
    const lags = await Promise.all([...tenants.values()].map((tenant) => tenant.lag()))
    return lags.reduce((sum, lag) => sum + lag, 0)
  }
  services.metrics.sample('indexLag', totalLag, LAG_SAMPLE_MS)

  return {
    of,
    async catchUp(tenantId) {
      await changes.catchUp(tenantId)
      await of(tenantId).follower.catchUp()
    },
    async drop(tenantId) {
      await forget(tenantId)
      notices.publish(DROPPED, tenantId)
    },
  }
}
