import { z } from 'zod'
import { RECALL_KINDS } from '../../access/records/search-document.ts'
import { messageKind } from '../../conversations/message-kind.ts'
import { searchConversations } from '../../conversations/search-conversations.ts'
import { sealedText } from '../../platform/input.ts'
import type { RecallHit } from '../../recall/load-hits.ts'
import { recall } from '../../recall/recall.ts'
import { asFound, citedRecords } from './cited-records.ts'
import { defineTool } from './tool.ts'

/** Room for the hits that are dropped below. */
const SPARE_HITS = 10

const query = sealedText(4000).describe('A question, key words or an indicator.')

/** Questions hold no facts, and an answer only repeats its sources, which would be found in its place. */
const isChatter = ({ kind, row, text }: RecallHit, asked: string) =>
  kind === 'MESSAGE' &&
  (row.origin === 'ASSISTANT' || text.trim() === asked.trim() || /^[^.!\n]*\?\s*$/.test(text))

export const recallTools = [
  defineTool({
    name: 'recall',
    description:
      "Searches the team's memory: cases, evidence, timelines, entities, knowledge, lessons and the user's own notes.",
    readOnly: true,
    input: z.object({
      query,
      kinds: z.array(z.enum(RECALL_KINDS)).optional(),
      investigationId: z.string().optional().describe('Only this case.'),
      limit: z.int().min(1).max(30).default(8),
    }),
    async run(input, context) {
      const { hits, degraded } = await recall(context.services, context.actor, {
        ...input,
        investigationId: input.investigationId || undefined,
        limit: input.limit + SPARE_HITS,
      })
      const best = hits.filter((hit) => !isChatter(hit, input.query)).slice(0, input.limit)
      return { records: await citedRecords(context, best), degraded }
    },
  }),
  defineTool({
    name: 'search_conversations',
    description: "Searches the user's past conversations with you.",
    readOnly: true,
    input: z.object({ query, limit: z.int().min(1).max(10).default(3) }),
    async run(input, context) {
      const { chunks, degraded } = await searchConversations(context.services, context.actor, input)
      const messages = [...new Set(chunks.flatMap((chunk) => chunk.messages))]
      const found = asFound(context.actor, messageKind, messages, ({ sessionId }) => ({ sessionId }))
      return { records: await citedRecords(context, found), degraded }
    },
  }),
]
