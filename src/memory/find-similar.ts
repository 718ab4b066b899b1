import type { Actor } from '../access/actor.ts'
import { findRecords } from '../access/records/find-records.ts'
import type { RecordKind, RecordRow } from '../access/records/record-kind.ts'
import { type RecallOptions, recall } from '../recall/recall.ts'
import type { RecallInput } from '../recall/recall-input.ts'
import type { MemoryServices } from './memory-services.ts'

export interface Match<Row> {
  row: Row
  relevance: number
}

export interface Matches<Row> {
  matches: Match<Row>[]
  degraded: string[]
}

/** A recall within one kind, by relevance alone, that gives whole records. */
export async function findSimilar<Row extends RecordRow, Text>(
  services: MemoryServices,
  actor: Actor,
  kind: RecordKind<Row, Text>,
  input: Pick<RecallInput, 'query' | 'limit' | 'minRelevance'>,
  options: RecallOptions = {},
): Promise<Matches<Row>> {
  const { hits, degraded } = await recall(
    services,
    actor,
    {
      ...input,
      kinds: kind.search && [kind.search.kind],
      weights: { relevance: 1, recency: 0, importance: 0 },
    },
    options,
  )
  const rows = await findRecords(
    services.db,
    actor,
    kind,
    hits.map((hit) => hit.id),
  )
  const matches = hits.flatMap(({ id, relevance }) =>
    rows.filter((row) => row.id === id).map((row) => ({ row, relevance })),
  )
  return { matches, degraded }
}
