import { createHash } from 'node:crypto'
import { z } from 'zod'
import { RECALL_KINDS } from '../../access/records/search-document.ts'
import type { EmbeddingModel } from '../../models/embeddings/embedder.ts'

export const COLLECTION = 'CasemindPassage'

/** A Weaviate object is one passage. It holds ids, enumerated values, numbers and keyed hashes: no words. */
export const PROPERTIES = {
  recordId: 'text',
  passage: 'number',
  kind: 'text',
  tlp: 'text',
  ownerId: 'text',
  investigationId: 'text',
  threadId: 'text',
  position: 'number',
  /** The thread and the position together, to fetch many neighbours with one condition. */
  seat: 'text',
  time: 'number',
  expiresAt: 'number',
  importance: 'number',
  confidence: 'number',
  knowledgeType: 'text',
  tags: 'text[]',
  /** Hashed terms with repeats, between spaces. */
  terms: 'text',
  length: 'number',
  textHash: 'text',
  /** A hash of the text and of everything else that the record's objects hold. */
  fingerprint: 'text',
  /** The name of the record's vectors, or NONE. */
  embedding: 'text',
} as const

export type Property = keyof typeof PROPERTIES

interface Values {
  text: string
  'text[]': string[]
  number: number
}
export type PassageProperties = { [Name in Property]: Values[(typeof PROPERTIES)[Name]] }

/** Stands for a missing value: Weaviate filters on null only with an index of its own. */
export const NONE = 'none'

export const seatOf = (threadId: string, position: number) => `${threadId}/${position}`

/** Each model has a vector of its own name, since a vector's length is fixed by its first use. */
export const vectorName = ({ id }: EmbeddingModel) =>
  `model_${createHash('sha256').update(id).digest('hex').slice(0, 12)}`

export const recordKey = z.object({ recordId: z.string(), kind: z.enum(RECALL_KINDS) })
