import type { EmbeddingModel } from '../../models/embeddings/embedder.ts'
import { createPace } from '../../platform/pace.ts'
import type { IndexEntry, RecordKey, TenantIndex } from '../search-index.ts'
import { PassageTable } from './passage-table.ts'
import { tableIndex } from './table-index.ts'
import { VectorArena } from './vector-arena.ts'

function createLocalIndex(arenaFor: (model: EmbeddingModel) => VectorArena): TenantIndex {
  const table = new PassageTable()
  const unembedded = new Set<string>()
  let bookmark: string | undefined

  function useModel(model: EmbeddingModel) {
    if (table.arena?.modelId === model.id) return
    table.useArena(arenaFor(model))
    for (const id of table.records.keys()) unembedded.add(id)
  }

  async function put(entries: IndexEntry[], rewrite: boolean) {
    const pace = createPace()
    for (const { record, textHash, passages, vectors } of entries) {
      const before = rewrite ? undefined : table.records.get(record.id)
      const slots = before?.textHash === textHash ? before.slots : []
      const isNew = slots.length === 0
      for (const passage of isNew ? passages() : []) {
        slots.push(table.addPassage(passage))
        await pace()
      }
      // An array that was pushed to keeps room for 17 items, and its copy does not.
      table.put({ record, textHash, slots: isNew ? slots.slice() : slots })
      if (vectors) {
        useModel(vectors.model)
        table.setVectors(slots, vectors.passages)
        unembedded.delete(record.id)
      } else if (isNew) unembedded.add(record.id)
    }
    table.sweep()
  }

  async function remove(ids: string[]) {
    for (const id of ids) {
      table.remove(id)
      unembedded.delete(id)
    }
    table.sweep()
  }

  return {
    ...tableIndex(table),
    open: async () => bookmark,
    async saveBookmark(next) {
      bookmark = next
    },
    put,
    remove,
    async *keys() {
      yield* Array.from(table.records.values(), ({ record }) => record)
    },
    async unembedded(model, limit) {
      useModel(model)
      const keys: RecordKey[] = []
      for (const id of unembedded) {
        const held = table.records.get(id)
        if (held && keys.push(held.record) === limit) break
      }
      return keys
    },
    countUnembedded: async (model) => (model?.id === table.arena?.modelId ? unembedded : table.records).size,
    drop: () => remove([...table.records.keys()]),
  }
}

/** Makes tenants' indexes in this process. They start empty, and share one store of vectors. */
export function localIndexes(): () => TenantIndex {
  let arena: VectorArena | undefined
  function arenaFor(model: EmbeddingModel) {
    if (arena?.modelId !== model.id) arena = new VectorArena(model)
    return arena
  }
  return () => createLocalIndex(arenaFor)
}
