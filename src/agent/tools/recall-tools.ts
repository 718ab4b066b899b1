import { z } from 'zod'
import { RECALL_KINDS } from '../../access/records/search-document.ts'
import { sealedText } from '../../platform/input.ts'
import type { RecallHit } from '../../recall/load-hits.ts'
import { recall } from '../../recall/recall.ts'
import type { RecallInput } from '../../recall/recall-input.ts'
import { citedRecords } from './cited-records.ts'
import { defineTool, type ToolContext } from './tool.ts'

/** Room for the hits that are dropped below. */
const SPARE_HITS = 10

const query = sealedText(4000).describe('A question, key words or an indicator.')
const limit = z.int().min(1).max(30).default(8)

/** Questions hold no facts, and an answer only repeats its sources, which would be found in its place. */
const isChatter = ({ kind, row, text }: RecallHit, asked: string) =>
  kind === 'MESSAGE' &&
  (row.origin === 'ASSISTANT' || text.trim() === asked.trim() || /^[^.!\n]*\?\s*$/.test(text))

export async function recallRecords(
  context: ToolContext,
  input: RecallInput & { limit: number },
  keep = (_hit: RecallHit) => true,
) {
  const { hits, degraded } = await recall(context.services, context.actor, {
    ...input,
    limit: input.limit + SPARE_HITS,
  })
  return { records: await citedRecords(context, hits.filter(keep).slice(0, input.limit)), degraded }
}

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
      limit,
    }),
    run: (input, context) => recallRecords(context, input, (hit) => !isChatter(hit, input.query)),
  }),
  defineTool({
    name: 'search_conversations',
    description: "Searches the user's past conversations with you.",
    readOnly: true,
    input: z.object({ query, limit }),
    run: (input, context) => recallRecords(context, { ...input, kinds: ['MESSAGE', 'SUMMARY'] }),
  }),
]
