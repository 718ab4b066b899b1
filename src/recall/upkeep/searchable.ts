import { caseIdOf, type RecordKind, type RecordRow } from '../../access/records/record-kind.ts'
import type { RecallKind, SearchDocument } from '../../access/records/search-document.ts'
import type { Seal } from '../../platform/sealing/seal.ts'
import type { IndexEntry } from '../search-index.ts'
import { type Analysed, analyseText, speakerTerm } from '../text/analyse.ts'
import { splitPassages } from '../text/passages.ts'
import { splitWords } from '../text/words.ts'

/** Raise it when text is split or analysed differently: stored vectors and Weaviate are then made anew. */
export const INDEX_FORMAT = 1

/** A title counts this many times in each of its record's passages. */
const TITLE_WEIGHT = 3

export type SearchableKind = RecordKind & { search: NonNullable<RecordKind['search']> }

export const searchableKinds = (kinds: readonly RecordKind[], among?: readonly RecallKind[]) =>
  kinds.filter(
    (kind): kind is SearchableKind =>
      kind.search !== undefined && (!among || among.includes(kind.search.kind)),
  )

/** A row with its text opened. It lives for one step of upkeep or one search. */
export interface Searchable {
  kind: SearchableKind
  row: RecordRow
  document: SearchDocument
}

export function openSearchable(seal: Seal, kind: SearchableKind, row: RecordRow): Searchable | undefined {
  const document = kind.search.document(row, kind.open(seal, row))
  return document && { kind, row, document }
}

function* analysePassages({ text, title, turn }: SearchDocument): Generator<Analysed> {
  const heading = analyseText(title ?? '')
  const speaker = splitWords(turn?.speaker ?? '').words.map(speakerTerm)
  const shared = [...Array.from({ length: TITLE_WEIGHT }, () => heading.terms).flat(), ...speaker]
  for (const passage of splitPassages(text)) {
    const { terms, length } = analyseText(passage)
    yield { terms: terms.concat(shared), length: length + heading.length }
  }
}

export type Indexable = Searchable & IndexEntry

export function toIndexable(seal: Seal, { kind, row, document }: Searchable): Indexable {
  const { text, title, turn } = document
  return {
    kind,
    row,
    document,
    record: {
      id: row.id,
      kind: kind.search.kind,
      investigationId: caseIdOf(kind.model, row),
      ownerId: row.ownerId ?? null,
      tlp: row.tlp,
      time: document.at.getTime(),
      importance: document.importance,
      threadId: turn?.threadId,
      position: turn?.position ?? 0,
      tags: document.tags ?? [],
      knowledgeType: document.knowledgeType,
      confidence: document.confidence,
      expiresAt: document.expiresAt?.getTime(),
    },
    textHash: seal.hash(
      'indexed text',
      JSON.stringify([INDEX_FORMAT, title ?? '', turn?.speaker ?? '', text]),
    ),
    passages: () => analysePassages(document),
    vectors: undefined,
  }
}
