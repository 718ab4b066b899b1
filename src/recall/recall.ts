import type { Actor } from '../access/actor.ts'
import { chargedTo } from '../models/chat/charges.ts'
import { notFound } from '../platform/errors.ts'
import { parseInput } from '../platform/input.ts'
import { findVisibleHits } from './find-visible-hits.ts'
import type { RecallHit } from './load-hits.ts'
import { best } from './ranking/ranker.ts'
import { readableScope } from './readable-scope.ts'
import { type RecallInput, recallInput } from './recall-input.ts'
import type { RecallServices } from './recall-services.ts'
import { RESCORED, rescore } from './rescore.ts'
import { searchableKinds } from './upkeep/searchable.ts'

export interface RecallResult {
  hits: RecallHit[]
  /** The parts that could not be reached. */
  degraded: string[]
}

/** What only the server's own code can ask for. */
export interface RecallOptions {
  /** Search only these records. */
  ids?: readonly string[]
  /** Search only these cases, in place of `investigationId`. Null stands for the records that are in none. */
  cases?: readonly (string | null)[]
  /** False for a search that nobody reads, such as one for duplicates: it is not journalled or counted. */
  counted?: boolean
}

async function search(services: RecallServices, actor: Actor, raw: RecallInput, options: RecallOptions) {
  const { query, weights, method, limit, investigationId, ...input } = parseInput(recallInput, raw)
  const within = options.cases ?? (investigationId ? [investigationId] : undefined)
  const scope = await readableScope(services, actor, searchableKinds(services.kinds, input.kinds), within)
  if (investigationId && !scope.visible.cases.has(investigationId))
    throw notFound('Investigation', investigationId)
  const degraded = new Set(services.degraded())
  if (scope.kinds.length === 0 || options.ids?.length === 0) return { hits: [], degraded }

  const minRelevance = input.minRelevance ?? services.config.minRelevance
  const filter = {
    ids: options.ids,
    threadIds: input.sessionId ? [input.sessionId] : undefined,
    tags: input.tags,
    knowledgeTypes: input.knowledgeTypes,
    minConfidence: input.minConfidence ?? undefined,
    from: input.from?.getTime(),
    to: input.to?.getTime(),
    now: Date.now(),
  }
  const missing = (part: string) => () => void degraded.add(part)
  const embed = async (text: string) =>
    method === 'KEYWORD' ? undefined : services.embedQuestion?.(actor, text).catch(missing('embeddings'))
  if (method === 'SEMANTIC' && !services.embedQuestion) degraded.add('embeddings')

  const wanted = input.rescore ? Math.max(limit, RESCORED) : limit
  const inquiry = {
    query,
    scope,
    filter,
    weights,
    minRelevance,
    limit: wanted,
    keywords: method !== 'SEMANTIC',
    embed,
  }
  let hits = await findVisibleHits(services, actor, inquiry, degraded)
  if (input.rescore && hits.length) {
    const ids = hits.slice(0, RESCORED).map((hit) => hit.id)
    if (services.chat)
      services.journal.note(actor, { operation: 'READ', success: true, resourceType: 'Rescoring', ids })
    const chat = services.chat && chargedTo(services, services.chat, actor, investigationId)
    const rescored = chat && (await rescore(chat, query, hits, inquiry).catch(() => undefined))
    if (!rescored) degraded.add('model')
    hits = rescored ?? hits
  }
  return { hits: best(hits, limit), degraded }
}

/** The records that best answer a question, among those that the actor may read. */
export function recall(
  services: RecallServices,
  actor: Actor,
  input: RecallInput,
  options: RecallOptions = {},
): Promise<RecallResult> {
  return services.tracer.span('recall', {}, async () => {
    const { hits, degraded } = await search(services, actor, input, options)
    if (options.counted !== false) {
      const ids = hits.map((hit) => hit.id)
      const { investigationId } = input
      services.journal.note(actor, {
        operation: 'SEARCH',
        success: true,
        resourceType: 'RecallResult',
        investigationId,
        ids,
      })
      for (const { relevance } of hits) services.metrics.relevance.observe(relevance)
      for (const listener of services.recallListeners) listener(actor, hits)
    }
    return { hits, degraded: [...degraded] }
  })
}
