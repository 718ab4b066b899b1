import type { RecallKind } from '../access/records/search-document.ts'
import type { VisibleScopes } from '../access/visible-scopes.ts'
import type { KnowledgeType, Tlp } from '../generated/prisma/enums.ts'
import type { EmbeddingModel } from '../models/embeddings/embedder.ts'
import type { QuantisedVector } from '../models/embeddings/vectors.ts'
import type { TermStatistics, WeightedTerm } from './ranking/keyword-score.ts'
import type { Analysed } from './text/analyse.ts'
import type { Period } from './text/periods.ts'

/** Whose a record is. Records that share a placement are visible to the same people. */
export interface Placement {
  kind: RecallKind
  investigationId: string | null
  ownerId: string | null
  tlp: Tlp
}

/** What ranking needs of a record. Times are in milliseconds. */
interface RecordFacts {
  id: string
  kind: RecallKind
  time: number
  importance: number
  threadId: string | undefined
  position: number
}

/** A record as an index holds it, with no text. */
export interface IndexedRecord extends Placement, RecordFacts {
  tags: readonly string[]
  knowledgeType: KnowledgeType | undefined
  confidence: number | undefined
  expiresAt: number | undefined
}

export interface IndexEntry {
  record: IndexedRecord
  /** A keyed hash of the text. While it stays the same, the record's vectors hold. */
  textHash: string
  /** Analysed on demand, since an index that knows the text has no use for them. */
  passages(): Iterable<Analysed>
  /** For the first passages, in order. Empty when the model will not take the text. */
  vectors?: { model: EmbeddingModel; passages: QuantisedVector[] } | undefined
}

/** The placements that one search may look in. */
export interface Scope {
  kinds: readonly RecallKind[]
  visible: VisibleScopes
  /** Narrows the search to these cases. Null stands for the records that are in none. */
  within?: readonly (string | null)[] | undefined
}

export interface SearchFilter {
  ids?: readonly string[] | undefined
  threadIds?: readonly string[] | undefined
  /** Any of them. */
  tags?: readonly string[] | undefined
  knowledgeTypes?: readonly KnowledgeType[] | undefined
  minConfidence?: number | undefined
  from?: number | undefined
  to?: number | undefined
  /** Records that have expired by this time are left out. */
  now: number
}

/** How a record's best passage meets a question. */
export interface Match {
  record: RecordFacts
  passage: number
  /** See `strengthOf`. */
  strength: number
  /** The record holds an indicator that the question holds. */
  exact: boolean
  /** The question names the one who wrote this message. */
  spoken: boolean
}

export interface Meaning {
  vector: Float32Array
  model: EmbeddingModel
}

export interface IndexQuery {
  terms: WeightedTerm[]
  speakerTerms: string[]
  meaning: Meaning | undefined
  periods: readonly Period[]
  /** A match weaker than this cannot become a hit. */
  minStrength(kind: RecallKind): number
  /** Which matches to keep when there are more than `limit`. */
  priority(match: Match): number
  limit: number
}

/** How many messages on each side of a match come with it. */
export const NEIGHBOURS = 2

/** The most records that one word of a list's search matches. It is Weaviate's default limit on a result. */
export const MOST_HOLDERS = 10_000

/** One tenant's index, as a search sees it. Scope and filter apply before any cut. */
export interface SearchIndex {
  statistics(scope: Scope, terms: string[]): Promise<TermStatistics>
  /** The best matches, and the neighbours of the messages among them. */
  search(scope: Scope, filter: SearchFilter, query: IndexQuery): Promise<Match[]>
  /** The records with a passage that holds all of the terms. */
  holding(scope: Scope, terms: string[]): Promise<RecordKey[]>
}

export interface RecordKey {
  id: string
  kind: RecallKind
}

/** One tenant's index, as its upkeep sees it. Writes come one at a time. */
export interface TenantIndex extends SearchIndex {
  /** Makes the index if need be, and gives the bookmark last saved in it. */
  open(): Promise<string | undefined>
  /** Only a build may save the first bookmark: an index that has lost its own has lost its records too. */
  saveBookmark(bookmark: string, after: 'build' | 'changes'): Promise<void>
  /** With `rewrite`, also what the index seems to hold already. */
  put(entries: IndexEntry[], rewrite: boolean): Promise<void>
  remove(ids: string[]): Promise<void>
  keys(): AsyncIterable<RecordKey>
  /** Some of the records that have no vectors of this model. */
  unembedded(model: EmbeddingModel, limit: number): Promise<RecordKey[]>
  countUnembedded(model: EmbeddingModel | undefined): Promise<number>
  drop(): Promise<void>
}
