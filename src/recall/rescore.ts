import { z } from 'zod'
import type { ChatModel } from '../models/chat/chat-model.ts'
import { FENCE_RULE, fence } from '../models/fence.ts'
import type { RecallHit } from './load-hits.ts'
import { type RankingOptions, scoreOf } from './ranking/ranker.ts'

/** How many of the best candidates the model reads. */
export const RESCORED = 30
const LONGEST_TEXT = 1200
const TIMEOUT_MS = 30_000

const SYSTEM = `You judge how well records from a security team's memory answer a question.
Grade every record from 0 (unrelated) to 10 (answers it directly).
Reply with JSON: {"grades": [{"record": 1, "grade": 7}]}.
${FENCE_RULE}`

const reply = z.object({ grades: z.array(z.object({ record: z.number(), grade: z.number() })) })

/** The model's grade becomes the relevance. A hit that it skips keeps its own, and an exact match is never dropped. */
export async function rescore(
  chat: ChatModel,
  query: string,
  hits: RecallHit[],
  { weights, minRelevance }: Pick<RankingOptions, 'weights' | 'minRelevance'>,
): Promise<RecallHit[]> {
  const records = hits.slice(0, RESCORED).map(({ title, text }, at) =>
    fence({
      source: `record ${at + 1}`,
      text: `${title ? `${title}\n` : ''}${text}`.slice(0, LONGEST_TEXT),
    }),
  )
  const { grades } = await chat.completeJson({
    system: SYSTEM,
    prompt: [fence({ source: 'question', text: query.slice(0, LONGEST_TEXT) }), ...records].join('\n\n'),
    schema: reply,
    signal: AbortSignal.timeout(TIMEOUT_MS),
  })
  const graded = new Map(
    grades.map(({ record, grade }) => [record - 1, Math.min(1, Math.max(0, grade / 10))]),
  )
  return hits
    .map((hit, at) => {
      const parts = { ...hit, relevance: graded.get(at) ?? hit.relevance }
      return { ...parts, score: scoreOf(weights, parts) }
    })
    .filter(({ relevance, match }) => match.exact || relevance >= minRelevance)
}
