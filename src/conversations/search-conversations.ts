import { z } from 'zod'
import { type Actor, requirePermission } from '../access/actor.ts'
import { requireRecord } from '../access/records/find-records.ts'
import type { Message } from '../generated/prisma/client.ts'
import { groupBy } from '../platform/batches.ts'
import { fraction, id, orDefault, parseInput, sealedText } from '../platform/input.ts'
import type { RecallHit } from '../recall/load-hits.ts'
import { recall } from '../recall/recall.ts'
import { MOST_HITS } from '../recall/recall-input.ts'
import type { ConversationServices } from './conversation-services.ts'
import { ownedWithSources } from './provenance.ts'
import { sessionKind } from './session-kind.ts'
import { wholeNumber } from './token-input.ts'
import { openTurn, transcriptOf } from './turn.ts'

export const CHUNK_DEFAULTS = { limit: 5, chunkSize: 6, overlap: 2 }

const searchInput = z
  .object({
    query: sealedText(),
    sessionId: id.nullish(),
    investigationId: id.nullish(),
    from: z.date().nullish(),
    to: z.date().nullish(),
    minRelevance: fraction.nullish(),
    limit: orDefault(wholeNumber(1, 50), CHUNK_DEFAULTS.limit),
    chunkSize: orDefault(wholeNumber(1, 50), CHUNK_DEFAULTS.chunkSize),
    overlap: wholeNumber(0, 49).nullish(),
  })
  .refine(({ chunkSize, overlap }) => (overlap ?? 0) < chunkSize, {
    path: ['overlap'],
    message: 'must be less than chunkSize',
  })

export interface ConversationChunk {
  sessionId: string
  messages: Message[]
  /** Those of the messages that matched. */
  matchedIds: string[]
  text: string
  relevance: number
}

export interface ConversationSearchResult {
  chunks: ConversationChunk[]
  degraded: string[]
}

type Match = Pick<RecallHit, 'id' | 'relevance'> & { sessionId: string; position: number }

/** Each further match in a chunk closes this much of what is left to 1, at full relevance. */
const FURTHER_MATCH = 0.25

function relevanceOf(matches: Match[]) {
  const [best = 0, ...others] = matches.map(({ relevance }) => relevance).sort((a, b) => b - a)
  return others.reduce((sum, relevance) => sum + (1 - sum) * relevance * FURTHER_MATCH, best)
}

/** The best chunks. A match counts for one chunk alone, so overlapping chunks do not crowd each other out. */
function bestChunks(matches: Match[], size: number, stride: number, limit: number) {
  const chunks = []
  for (let left = matches; left.length && chunks.length < limit; ) {
    const placed = left.flatMap((match) => {
      const first = Math.max(0, Math.ceil((match.position - size + 1) / stride))
      const count = Math.floor(match.position / stride) - first + 1
      return Array.from({ length: count }, (_, n) => ({ match, start: (first + n) * stride }))
    })
    const candidates = [
      ...groupBy(placed, ({ match, start }) => `${match.sessionId} ${start}`).values(),
    ].flatMap((group) => {
      const held = group.map(({ match }) => match)
      // Among equals, the chunk that has its best match nearest the middle shows the most around it.
      return group.slice(0, 1).map(({ match, start }) => ({
        sessionId: match.sessionId,
        start,
        held,
        relevance: relevanceOf(held),
        offCentre: Math.abs(match.position - start - (size - 1) / 2),
      }))
    })
    const [best] = candidates.sort((a, b) => b.relevance - a.relevance || a.offCentre - b.offCentre)
    if (!best) break
    chunks.push(best)
    left = left.filter((match) => !best.held.includes(match))
  }
  return chunks
}

/**
 * The stretches of the actor's past conversations that best match a query. Chunks are laid over the
 * messages at search time, so no text is stored twice and a hidden message is in none of them.
 */
export async function searchConversations(
  services: ConversationServices,
  actor: Actor,
  input: z.input<typeof searchInput>,
): Promise<ConversationSearchResult> {
  requirePermission(actor, 'READ_OWN')
  const { db } = services
  const { limit, chunkSize, overlap, ...filters } = parseInput(searchInput, input)
  if (filters.sessionId) await requireRecord(db, actor, sessionKind, filters.sessionId)
  const { hits, degraded } = await recall(services, actor, {
    ...filters,
    kinds: ['MESSAGE'],
    limit: Math.min(MOST_HITS, limit * chunkSize),
    weights: { relevance: 1, recency: 0, importance: 0 },
  })
  const matches = hits.flatMap(({ id, relevance, document: { turn } }) =>
    turn ? { id, relevance, sessionId: turn.threadId, position: turn.position } : [],
  )
  const stride = chunkSize - (overlap ?? Math.min(CHUNK_DEFAULTS.overlap, chunkSize - 1))
  const best = bestChunks(matches, chunkSize, stride, limit)
  const spans = best.map(({ sessionId, start }) => ({
    sessionId,
    position: { gte: start, lt: start + chunkSize },
  }))
  if (!spans.length) return { chunks: [], degraded }
  const rows = await db.message.findMany({
    where: { AND: [ownedWithSources(actor), { OR: spans }] },
    orderBy: { position: 'asc' },
  })

  const chunks = best.map(({ sessionId, start, held, relevance }) => {
    const messages = rows.filter(
      (row) => row.sessionId === sessionId && row.position >= start && row.position < start + chunkSize,
    )
    const text = transcriptOf(messages.map((row) => openTurn(actor.seal, row)))
    return { sessionId, messages, matchedIds: held.map((match) => match.id), text, relevance }
  })
  return { chunks, degraded }
}
