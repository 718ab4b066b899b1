import { createHash } from 'node:crypto'
import type { AccessServices } from '../../access/access-services.ts'
import { Prisma } from '../../generated/prisma/client.ts'
import type { EmbeddingModel } from '../../models/embeddings/embedder.ts'
import { withScale } from '../../models/embeddings/vectors.ts'
import { groupBy } from '../../platform/batches.ts'
import type { Indexable } from './searchable.ts'

// A record's vectors are sealed together: one signed byte a dimension, passage after passage.

const binding = (recordId: string) => `Embedding:${recordId}`

/** Gives each record the vectors that are stored for its present text, and deletes those of an earlier text. */
export async function attachStoredVectors(
  { db, keyring }: AccessServices,
  tenantId: string,
  records: Indexable[],
  model: EmbeddingModel | undefined,
) {
  if (records.length === 0) return
  const seal = await keyring.sealFor(tenantId)
  const byId = new Map(records.map((each) => [each.row.id, each]))
  const rows = await db.embedding.findMany({ where: { recordId: { in: [...byId.keys()] } } })
  const outdated = rows.filter(({ recordId, textHash }) => byId.get(recordId)?.textHash !== textHash)
  for (const { recordId, textHash, sealed, model: id } of rows) {
    const record = byId.get(recordId)
    if (!model || id !== model.id || record?.textHash !== textHash) continue
    try {
      const bytes = new Int8Array(seal.openBytes(binding(recordId), sealed))
      const passages = Array.from({ length: bytes.length / model.dimensions }, (_, at) =>
        withScale(bytes.subarray(at * model.dimensions, (at + 1) * model.dimensions)),
      )
      record.vectors = { model, passages }
    } catch {
      // Damaged vectors are made again, like missing ones.
    }
  }
  if (outdated.length) {
    await db.embedding.deleteMany({
      where: { OR: outdated.map(({ recordId, textHash }) => ({ recordId, textHash })) },
    })
  }
}

/**
 * Stores vectors under the tenant's write lock, and only for rows that still hold the text they were
 * made from. So a record that was erased or redacted while the model was busy gets none.
 */
export async function storeVectors(
  { journal, keyring }: AccessServices,
  tenantId: string,
  records: Indexable[],
) {
  const seal = await keyring.sealFor(tenantId)
  const rows = records.flatMap(({ kind, row, textHash, vectors }) => {
    if (!vectors?.passages.length) return []
    const bytes = Buffer.concat(
      vectors.passages.map(({ values }) => Buffer.from(values.buffer, values.byteOffset, values.length)),
    )
    return {
      type: kind.model,
      id: row.id,
      model: vectors.model.id,
      hash: textHash,
      source: createHash('sha256').update(row.sealed).digest('hex'),
      vectors: seal.sealBytes(binding(row.id), bytes).toString('base64'),
    }
  })
  if (rows.length === 0) return
  await journal.write({ tenantId, userId: null, via: null }, async ({ db }) => {
    for (const [type, group] of groupBy(rows, (row) => row.type)) {
      await db.$executeRaw`
        INSERT INTO "Embedding" ("recordId", "recordType", "tenantId", model, "textHash", sealed)
        SELECT made.id, ${type}, ${tenantId}, made.model, made.hash, decode(made.vectors, 'base64')
        FROM json_to_recordset(${JSON.stringify(group)}::json)
          AS made(id text, model text, hash text, source text, vectors text)
        WHERE decode(made.source, 'hex') = (
          SELECT sha256(sealed) FROM ${Prisma.raw(`"${type}"`)} WHERE id = made.id AND "deletedAt" IS NULL
        )
        ON CONFLICT ("recordId") DO UPDATE
        SET model = excluded.model, "textHash" = excluded."textHash", sealed = excluded.sealed`
    }
  })
}
