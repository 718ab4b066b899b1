import type { Actor } from '../access/actor.ts'
import type { RecallKind } from '../access/records/search-document.ts'
import { visibleScopes } from '../access/visible-scopes.ts'
import type { RecallHit } from '../recall/load-hits.ts'
import { recall } from '../recall/recall.ts'
import { MOST_HITS } from '../recall/recall-input.ts'
import type { SectionName } from './candidate.ts'
import type { ContextServices } from './context-services.ts'
import type { Found } from './to-candidate.ts'

interface Search {
  section: SectionName
  kinds: RecallKind[]
  /** Of the budget, for each hit that is asked for. */
  tokensEach: number
  cases?: (string | null)[]
  /** Scales the hits' scores. */
  weight?: number
}

const CASE_KINDS: RecallKind[] = [
  'INVESTIGATION',
  'TIMELINE_EVENT',
  'ENTITY',
  'FACT',
  'HYPOTHESIS',
  'EVIDENCE',
  'ACTION',
  'DECISION',
]

const FEWEST_HITS = 8

/** Each section has a search of its own, so that a thousand matching events cannot crowd out the one lesson. */
async function searchesFor(services: ContextServices, actor: Actor, caseId: string | undefined) {
  const shared: Search[] = [
    { section: 'knowledge', kinds: ['KNOWLEDGE', 'EPISODE', 'MEMORY'], tokensEach: 250 },
    { section: 'conversation', kinds: ['MESSAGE', 'SUMMARY'], tokensEach: 200 },
  ]
  const inCase: Search = { section: 'case', kinds: CASE_KINDS, tokensEach: 100 }
  if (!caseId) return [inCase, ...shared]
  const others = [...(await visibleScopes(services, actor)).cases.keys()].filter((id) => id !== caseId)
  const elsewhere: Search = { section: 'knowledge', kinds: CASE_KINDS, tokensEach: 500, weight: 0.7 }
  return [{ ...inCase, cases: [caseId] }, ...shared, { ...elsewhere, cases: [...others, null] }]
}

/** A value that the user once typed, with nothing known of it, would only repeat the question. */
export const saysSomething = ({ type, row, document }: RecallHit) =>
  type !== 'Entity' ||
  !row.ownerId ||
  document.text.includes('\n') ||
  Reflect.get(row, 'threatScore') !== null

/** An entity matches its own value perfectly, but the record that says what it did is the one to lead with. */
const byLead = (a: RecallHit, b: RecallHit) =>
  Number(a.type === 'Entity') - Number(b.type === 'Entity') || b.relevance - a.relevance

/** What matches the query. Nothing is journalled or counted as recalled here: only what is used will be. */
export async function recalledRecords(
  services: ContextServices,
  actor: Actor,
  { query, caseId, maxTokens }: { query: string; caseId: string | undefined; maxTokens: number },
): Promise<{ found: Found[]; hits: RecallHit[]; degraded: string[] }> {
  const searches = query.trim() ? await searchesFor(services, actor, caseId) : []
  const results = await Promise.all(
    searches.map(async ({ section, kinds, tokensEach, cases, weight = 1 }) => {
      const limit = Math.min(MOST_HITS, Math.max(FEWEST_HITS, Math.ceil(maxTokens / tokensEach)))
      const { hits, degraded } = await recall(
        services,
        actor,
        { query, kinds, limit },
        { cases, counted: false },
      )
      const telling = hits.filter(saysSomething)
      const [leader] = weight === 1 ? telling.toSorted(byLead) : []
      const found = telling.map((hit): Found => {
        const { type, row, document, text, relevance, score } = hit
        return {
          type,
          row,
          document,
          match: text,
          section,
          relevance,
          score: score * weight,
          leading: hit === leader,
        }
      })
      return { found, hits, degraded }
    }),
  )
  return {
    found: results.flatMap(({ found }) => found),
    hits: results.flatMap(({ hits }) => hits),
    degraded: results.flatMap(({ degraded }) => degraded),
  }
}
