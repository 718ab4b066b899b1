import { z } from 'zod'
import type { EmbeddingModel } from '../../models/embeddings/embedder.ts'
import { batches } from '../../platform/batches.ts'
import type { Platform } from '../../platform/platform.ts'
import { MOST_HOLDERS, type RecordKey, type TenantIndex } from '../search-index.ts'
import { isSpeakerTerm } from '../text/analyse.ts'
import { createConnection, ensure } from './connection.ts'
import { hybridSearch } from './hybrid-search.ts'
import { NONE, recordKey, vectorName } from './passage-object.ts'
import { type Shard, shardOf, type UseShard } from './shard.ts'
import { deleteRecords, writePassages } from './write-passages.ts'

/** The one object that is no passage. Kept with the records, it is lost and restored with them. */
const BOOKMARK_ID = '00000000-0000-4000-8000-000000000000'
const PAGE = 1000

const bookmark = z.object({ fingerprint: z.string() })
const returnProperties = Object.keys(recordKey.shape)

const keysOf = ({ objects }: { objects: { properties: unknown }[] }): RecordKey[] =>
  objects
    .flatMap(({ properties }) => recordKey.safeParse(properties).data ?? [])
    .map(({ recordId, kind }) => ({ id: recordId, kind }))

const lacking = ({ all, by }: Shard, model: EmbeddingModel | undefined) =>
  all(by('passage').equal(0), model && by('embedding').notEqual(vectorName(model)))

function createWeaviateIndex(use: UseShard, tenantId: string): TenantIndex {
  const declared = new Set<string>()

  async function declare(model: EmbeddingModel | undefined) {
    const name = model && vectorName(model)
    if (!name || declared.has(name)) return
    await use((_, { library, passages }) =>
      ensure(
        async () => name in (await passages.config.get()).vectorizers,
        () => passages.config.addVector(library.configure.vectors.selfProvided({ name })),
      ),
    )
    declared.add(name)
  }

  return {
    statistics: (scope, terms) =>
      use(async ({ all, by, count, hash, inScope }) => {
        const holdingAny = (some: string[]) =>
          count(all(inScope(scope), by('terms').containsAny(some.map(hash))))
        // Most questions name no speaker, which one count shows.
        const speakers = terms.filter(isSpeakerTerm)
        const named = speakers.length > 0 && (await holdingAny(speakers)) > 0
        const counted = terms.filter((term) => named || !isSpeakerTerm(term))
        const [passages, ...counts] = await Promise.all([
          count(inScope(scope)),
          ...counted.map((term) => holdingAny([term])),
        ])
        return { passages, counts: new Map(counted.map((term, at) => [term, counts[at] ?? 0])) }
      }),

    async search(scope, filter, query) {
      await declare(query.meaning?.model)
      return use((shard) => hybridSearch(shard, scope, filter, query))
    },

    holding: (scope, terms) =>
      use(async ({ objects, all, by, hash, inScope }) => {
        const filters = all(inScope(scope), terms.length > 0 && by('terms').containsAll(terms.map(hash)))
        return keysOf(await objects.query.fetchObjects({ filters, limit: MOST_HOLDERS, returnProperties }))
      }),

    open: () =>
      use(async ({ objects }, { passages }) => {
        declared.clear()
        await ensure(
          async () => (await passages.tenants.getByName(tenantId)) !== null,
          () => passages.tenants.create({ name: tenantId }),
        )
        return bookmark.safeParse((await objects.query.fetchObjectById(BOOKMARK_ID))?.properties).data
          ?.fingerprint
      }),

    saveBookmark: (fingerprint, after) =>
      use(({ objects, put }) => {
        const object = { id: BOOKMARK_ID, properties: { kind: NONE, fingerprint } }
        return after === 'changes' ? objects.data.update(object) : put([object])
      }),

    async put(entries, rewrite) {
      await declare(entries.find(({ vectors }) => vectors)?.vectors?.model)
      for (const batch of batches(entries, PAGE)) await writePassages(use, batch, rewrite)
    },
    async remove(ids) {
      for (const batch of batches(ids, PAGE)) await deleteRecords(use, batch)
    },

    async *keys() {
      for (let after = BOOKMARK_ID; ; ) {
        const page = await use(({ objects }) =>
          objects.query.fetchObjects({ after, limit: PAGE, returnProperties }),
        )
        yield* keysOf(page)
        const last = page.objects[PAGE - 1]
        if (!last) return
        after = last.uuid
      }
    },

    unembedded: (model, limit) =>
      use(async (shard) =>
        keysOf(
          await shard.objects.query.fetchObjects({ filters: lacking(shard, model), limit, returnProperties }),
        ),
      ),
    countUnembedded: (model) => use((shard) => shard.count(lacking(shard, model))),
    drop: () => use((_, { passages }) => passages.tenants.remove(tenantId)),
  }
}

/** Makes tenants' indexes in Weaviate: one collection, and a Weaviate tenant for each. */
export function weaviateIndexes(platform: Platform, url: string): (tenantId: string) => TenantIndex {
  const connection = createConnection(platform, url)
  platform.checks.push({ name: 'weaviate', check: connection.check })
  return (tenantId) => createWeaviateIndex(shardOf(connection, platform.keyring, tenantId), tenantId)
}
