import { v5 } from 'uuid'
import { z } from 'zod'
import { batches } from '../../platform/batches.ts'
import { createPace } from '../../platform/pace.ts'
import type { IndexEntry } from '../search-index.ts'
import { NONE, type PassageProperties, seatOf, vectorName } from './passage-object.ts'
import type { StoredObject } from './put-objects.ts'
import type { Shard, UseShard } from './shard.ts'

const OBJECTS_PER_CALL = 128
/** Below what Weaviate deletes in one call, so that each call ends well within its timeout. */
const DELETES_PER_CALL = 500

const held = z.object({
  recordId: z.string(),
  textHash: z.string(),
  fingerprint: z.string(),
  embedding: z.string(),
})

interface PassageObject extends StoredObject {
  properties: PassageProperties
}

/** Weaviate caps what one call deletes, and does not say so: go on until nothing matches. */
export async function deleteRecords(use: UseShard, ids: string[]) {
  const deleteSome = async ({ objects, by }: Shard) => {
    const found = await objects.query.fetchObjects({
      filters: by('recordId').containsAny(ids),
      limit: DELETES_PER_CALL,
      returnProperties: [],
    })
    if (found.objects.length === 0) return 0
    const { failed } = await objects.data.deleteMany(
      objects.filter.byId().containsAny(found.objects.map(({ uuid }) => uuid)),
    )
    if (failed) throw new Error(`Weaviate failed to delete ${failed} objects`)
    return found.objects.length
  }
  while ((await use(deleteSome)) === DELETES_PER_CALL);
}

function* objectsOf(
  entry: IndexEntry,
  fingerprint: string,
  hash: (term: string) => string,
): Generator<PassageObject> {
  const { record, textHash, vectors } = entry
  const embedding = vectors ? vectorName(vectors.model) : NONE
  const shared = {
    recordId: record.id,
    kind: record.kind,
    tlp: record.tlp,
    ownerId: record.ownerId ?? NONE,
    investigationId: record.investigationId ?? NONE,
    threadId: record.threadId ?? NONE,
    position: record.position,
    seat: seatOf(record.threadId ?? NONE, record.position),
    time: record.time,
    expiresAt: record.expiresAt ?? Number.MAX_SAFE_INTEGER,
    importance: record.importance,
    confidence: record.confidence ?? 1,
    knowledgeType: record.knowledgeType ?? NONE,
    tags: [NONE, ...record.tags.map(hash)],
    textHash,
    fingerprint,
    embedding,
  }
  let passage = 0
  for (const { terms, length } of entry.passages()) {
    const vector = vectors?.passages[passage]
    yield {
      id: v5(String(passage), record.id),
      properties: { ...shared, passage: passage++, length, terms: terms.map(hash).join(' ') },
      // Cosine distance ignores a vector's length, and whole numbers are the shortest to send.
      ...(vector?.scale && { vectors: { [embedding]: Array.from(vector.values) } }),
    }
  }
}

export async function writePassages(use: UseShard, entries: IndexEntry[], rewrite: boolean) {
  const { hash, before } = await use(async ({ objects, all, by, hash }) => {
    const found = await objects.query.fetchObjects({
      filters: all(
        by('recordId').containsAny(entries.map(({ record }) => record.id)),
        by('passage').equal(0),
      ),
      limit: entries.length,
      returnProperties: Object.keys(held.shape),
    })
    const firsts = found.objects.map(({ properties }) => held.parse(properties))
    return { hash, before: new Map(firsts.map((first) => [first.recordId, first])) }
  })

  const pace = createPace()
  const reworded: string[] = []
  const firsts: PassageObject[] = []
  const others: PassageObject[] = []
  for (const entry of entries) {
    const { record, textHash, vectors } = entry
    const fingerprint = hash(JSON.stringify([record, textHash]))
    const known = before.get(record.id)
    // Every replica follows every change, and all but the first find it made.
    const isHeld =
      known?.fingerprint === fingerprint && (!vectors || known.embedding === vectorName(vectors.model))
    if (isHeld && !rewrite) continue
    if (known && known.textHash !== textHash) reworded.push(record.id)
    for (const object of objectsOf(entry, fingerprint, hash)) {
      ;(object.properties.passage === 0 ? firsts : others).push(object)
      await pace()
    }
  }

  if (reworded.length) await deleteRecords(use, reworded)
  // A record's first passage vouches for the rest, so it goes last.
  for (const batch of [...batches(others, OBJECTS_PER_CALL), ...batches(firsts, OBJECTS_PER_CALL)])
    await use(({ put }) => put(batch))
}
