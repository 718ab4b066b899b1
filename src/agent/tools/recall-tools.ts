import { z } from 'zod'
import { requireReadable } from '../../access/actor.ts'
import { findRecord } from '../../access/records/find-records.ts'
import { RECALL_KINDS } from '../../access/records/search-document.ts'
import { saysSomething } from '../../context/recalled-records.ts'
import { messageKind } from '../../conversations/message-kind.ts'
import { searchConversations } from '../../conversations/search-conversations.ts'
import { notFound } from '../../platform/errors.ts'
import { sealedText } from '../../platform/input.ts'
import type { RecallHit } from '../../recall/load-hits.ts'
import { recall } from '../../recall/recall.ts'
import type { RecallInput } from '../../recall/recall-input.ts'
import { searchableKinds } from '../../recall/upkeep/searchable.ts'
import { clip } from '../clip.ts'
import { asFound, citedRecords } from './cited-records.ts'
import { defineTool, type ToolContext } from './tool.ts'

/** Room for the hits that are dropped below. */
const SPARE_HITS = 10
const WIDENED_HITS = 2
const WIDE_LENGTH = 2500
const PAGE_LENGTH = 8000

/** One sentence, which is a question or a request. What comes with a colon or a semicolon may state something. */
const ONLY_ASKS =
  /^(?!.*[.!?:;]\s)(?:.*\?|(?:(?:tell|show|give) me|summari[sz]e|explain|describe|list(?! of)|find) .*)$/i

const query = sealedText(4000).describe('A question, key words or an indicator.')

/** Questions hold no facts, and an answer only repeats its sources, which would be found in its place. */
const isChatter = ({ kind, row, document: { text } }: RecallHit, asked: string) =>
  kind === 'MESSAGE' &&
  (row.origin === 'ASSISTANT' || text.trim() === asked.trim() || ONLY_ASKS.test(text.trim()))

/** Recall without chatter. A question that has been asked often would otherwise hide its own answer. */
async function recallFacts({ services, actor }: ToolContext, input: RecallInput & { limit: number }) {
  const limit = input.limit + SPARE_HITS
  const telling = (hit: RecallHit) => !isChatter(hit, input.query) && saysSomething(hit)
  const { hits, degraded } = await recall(services, actor, { ...input, limit })
  const kept = hits.filter(telling)
  const kinds = (input.kinds?.length ? input.kinds : RECALL_KINDS).filter((kind) => kind !== 'MESSAGE')
  if (kept.length >= input.limit || hits.length < limit || !kinds.length) return { hits: kept, degraded }

  const rest = await recall(services, actor, { ...input, kinds, limit })
  const isNew = ({ id, document }: RecallHit) =>
    !kept.some((hit) => hit.id === id || hit.id === document.repeats)
  return {
    hits: [...kept, ...rest.hits.filter(telling).filter(isNew)],
    degraded: [...new Set([...degraded, ...rest.degraded])],
  }
}

/** One passage of a long record often stops short of the answer, so the best hits bring what follows it. */
function widened(hit: RecallHit, rank: number) {
  const whole = hit.document.text
  if (whole.length <= hit.text.length) return hit
  const room = rank < WIDENED_HITS ? Math.max(WIDE_LENGTH, hit.text.length) : hit.text.length
  const offset = whole.length <= room ? 0 : whole.indexOf(hit.text)
  const text = offset < 0 ? hit.text : clip(whole.slice(offset), room)
  if (text === whole) return { ...hit, text }
  // A cut in mid-line could turn one indicator into another.
  const cut = text.lastIndexOf('\n')
  const shown =
    offset + text.length === whole.length ? text : cut > hit.text.length ? text.slice(0, cut) : hit.text
  return { ...hit, text: shown, details: { offset: Math.max(0, offset), length: whole.length } }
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
      limit: z.int().min(1).max(30).default(8),
    }),
    async run(input, context) {
      const investigationId = input.investigationId || undefined
      const { hits, degraded } = await recallFacts(context, { ...input, investigationId })
      const best = hits.slice(0, input.limit)
      return { records: await citedRecords(context, best.map(widened)), degraded }
    },
  }),
  defineTool({
    name: 'read_record',
    description:
      'Reads on in a long record of which recall gave a part. Such a hit has an offset and a length.',
    readOnly: true,
    input: z.object({ id: z.string(), kind: z.enum(RECALL_KINDS), offset: z.int().min(0).default(0) }),
    async run({ id, kind: wanted, offset }, context) {
      const { services, actor } = context
      for (const kind of searchableKinds(services.kinds, [wanted])) {
        const row = await findRecord(services.db, actor, kind, id)
        if (!row) continue
        requireReadable(actor, kind.guard)
        const records = await citedRecords(
          context,
          asFound(actor, kind, [row], undefined, { offset, length: PAGE_LENGTH }),
        )
        if (records.length) return { records }
      }
      throw notFound('record', id)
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
