import type { AccessServices } from '../access/access-services.ts'
import type { Actor } from '../access/actor.ts'
import { highestMarking } from '../access/markings.ts'
import { findRecords } from '../access/records/find-records.ts'
import { caseIdOf, type RecordModel, type RecordRow } from '../access/records/record-kind.ts'
import type { RecallKind, SearchDocument } from '../access/records/search-document.ts'
import type { VisibleScopes } from '../access/visible-scopes.ts'
import type { Tlp } from '../generated/prisma/enums.ts'
import { groupBy } from '../platform/batches.ts'
import type { Ranked } from './ranking/ranker.ts'
import type { RecordKey } from './search-index.ts'
import { splitPassages } from './text/passages.ts'
import { openSearchable, type Searchable, searchableKinds } from './upkeep/searchable.ts'

export interface RecallHit extends Ranked {
  id: string
  kind: RecallKind
  /** The record's model, for `readSources` and the journal. */
  type: RecordModel
  /** The passage that matched best: all of a short record. */
  text: string
  title: string | null
  source: string | null
  at: Date
  /** The higher of the record's marking and its case's. */
  tlp: Tlp
  investigationId: string | null
  row: RecordRow
  document: SearchDocument
}

/** Reads through the policy, so an index that is behind, or wrong, can hide a record but never reveal one. */
export async function loadVisible({ db, kinds }: AccessServices, actor: Actor, keys: RecordKey[]) {
  const found = new Map<string, Searchable>()
  const loads = [...groupBy(keys, (key) => key.kind)].flatMap(([recallKind, group]) =>
    searchableKinds(kinds, [recallKind]).map(async (kind) => {
      for (const row of await findRecords(
        db,
        actor,
        kind,
        group.map((key) => key.id),
      )) {
        const searchable = openSearchable(actor.seal, kind, row)
        if (searchable) found.set(row.id, searchable)
      }
    }),
  )
  await Promise.all(loads)
  return found
}

function excerpt({ text, title, keepsOpening }: SearchDocument, passage: number) {
  const passages = splitPassages(text)
  const [opening = ''] = passages
  if (passages.length === 1) return text || (title ?? '')
  const matched = passages[passage] ?? opening
  if (!keepsOpening || matched === opening) return matched.trim()
  return (passage === 1 ? opening + matched : `${opening.trim()}\n…\n${matched.trim()}`).trim()
}

export async function loadHits(
  services: AccessServices,
  actor: Actor,
  { cases }: VisibleScopes,
  ranked: Ranked[],
) {
  const found = await loadVisible(
    services,
    actor,
    ranked.map(({ match }) => match.record),
  )
  return ranked.flatMap(({ match, score, relevance, recency, importance }): RecallHit[] => {
    const searchable = found.get(match.record.id)
    if (!searchable) return []
    const { kind, row, document } = searchable
    const investigationId = caseIdOf(kind.model, row)
    return [
      {
        match,
        score,
        relevance,
        recency,
        importance,
        id: row.id,
        kind: kind.search.kind,
        type: kind.model,
        text: excerpt(document, match.passage),
        title: document.title ?? null,
        source: document.source ?? null,
        at: document.at,
        tlp: highestMarking([row.tlp, cases.get(investigationId ?? '')]),
        investigationId,
        row,
        document,
      },
    ]
  })
}
