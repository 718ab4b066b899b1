import { type Actor, mayRead } from '../access/actor.ts'
import type { RecordModel } from '../access/records/record-kind.ts'
import type { Investigation } from '../generated/prisma/client.ts'
import { investigationKind } from '../investigations/investigation-kind.ts'
import { caseRecords } from '../investigations/records/case-records.ts'
import { openSearchable, type Searchable, searchableKinds } from '../recall/upkeep/searchable.ts'
import type { CaseBackground, ContextServices } from './context-services.ts'
import { MOST_CHARACTERS_PER_TOKEN } from './draft.ts'
import type { Found } from './to-candidate.ts'

interface List {
  model: RecordModel
  /** Descending, along an index. */
  by: string
  where?: object
  /** The least that one record is likely to cost, which bounds how many are worth reading. */
  tokensEach: number
  /** Scales the records' scores. */
  weight?: number
}

const LISTS: List[] = [
  { model: 'Hypothesis', by: 'createdAt', tokensEach: 100 },
  { model: 'Entity', by: 'threatScore', where: { threatScore: { not: null } }, tokensEach: 60 },
  { model: 'Entity', by: 'createdAt', where: { threatScore: null }, tokensEach: 60, weight: 0.5 },
  { model: 'TimelineEvent', by: 'occurredAt', tokensEach: 30 },
  { model: 'Decision', by: 'createdAt', tokensEach: 100 },
  { model: 'Action', by: 'createdAt', tokensEach: 100 },
  { model: 'Fact', by: 'createdAt', tokensEach: 100 },
  { model: 'Evidence', by: 'createdAt', tokensEach: 150 },
]

const FEWEST_READ = 10
const MOST_READ = 500
/** A record's place in its list stands in for recency, since in an old case every record is old. */
const HALF_LIFE_PLACES = 10

/** Recall's weights, scaled down so that a record which matches the question comes before one that does not. */
function backgroundScore(place: number, importance: number) {
  return 0.6 * (0.3 * 0.5 ** (place / HALF_LIFE_PLACES) + 0.2 * importance)
}

/** The case itself. Its title is not guarded, so every reader of the case gets that. */
export function caseHead(actor: Actor, row: Investigation): Found {
  const readable = mayRead(actor, investigationKind.guard)
  const whole = readable && investigationKind.search?.document(row, investigationKind.open(actor.seal, row))
  const document = whole || { text: `${row.caseNumber}: ${row.title}`, at: row.updatedAt, importance: 1 }
  return { type: 'Investigation', row, document, section: 'case', relevance: 0, score: 2, leading: true }
}

/** Keeps no more of a record than the budget could show, so that a cached case holds no whole documents. */
function lightened({ row, document }: Searchable, maxTokens: number) {
  const text = structuredClone(document.text.slice(0, maxTokens * MOST_CHARACTERS_PER_TOKEN + 1))
  return { row: { ...row, sealed: new Uint8Array() }, document: { ...document, text } }
}

async function readLists(
  { db, kinds }: ContextServices,
  actor: Actor,
  investigationId: string,
  maxTokens: number,
) {
  const lists = await Promise.all(
    LISTS.map(async ({ model, by, where = {}, tokensEach, weight = 1 }) => {
      const kind = searchableKinds(kinds).find((each) => each.model === model)
      if (!kind || !mayRead(actor, kind.guard)) return { found: [], hasMore: false }
      const most = Math.min(MOST_READ, Math.max(FEWEST_READ, Math.ceil(maxTokens / tokensEach)))
      const orderBy = [{ [by]: 'desc' }, { id: 'desc' }]
      const rows = await caseRecords(db, actor, kind, investigationId, { where, orderBy, take: most + 1 })
      const found = rows
        .slice(0, most)
        .flatMap((row) => openSearchable(actor.seal, kind, row) ?? [])
        .map((record, place): Found => {
          const score = weight * backgroundScore(place, record.document.importance)
          return { ...lightened(record, maxTokens), type: model, section: 'case', relevance: 0, score }
        })
      return { found, hasMore: rows.length > most }
    }),
  )
  return { found: lists.flatMap(({ found }) => found), hasMore: lists.some(({ hasMore }) => hasMore) }
}

/** The newest and most threatening records of a case, whatever the question. The work does not grow with the case. */
export async function caseBackground(
  services: ContextServices,
  actor: Actor,
  investigationId: string,
  maxTokens: number,
): Promise<CaseBackground> {
  const { tenantId, userId, clearance, permissions, readableFields } = actor
  await services.changes.catchUp(tenantId)
  const key = [investigationId, maxTokens, userId, clearance, ...permissions, ...readableFields].join()
  return services.caseBackgrounds.get(tenantId, key, async () => ({
    investigationId,
    tenantId,
    ...(await readLists(services, actor, investigationId, maxTokens)),
  }))
}
