import { z } from 'zod'
import { RECALL_KINDS } from '../access/records/search-document.ts'
import { KnowledgeType } from '../generated/prisma/enums.ts'
import { fraction, id, orDefault, sealedText, tags } from '../platform/input.ts'

export const MOST_HITS = 200
export const RECALL_METHODS = ['HYBRID', 'KEYWORD', 'SEMANTIC'] as const

/** A list that is left out or empty filters nothing. */
const anyOf = <Item, Input>(list: z.ZodType<Item[], Input>) =>
  list.nullish().transform((items) => (items?.length ? items : undefined))

const weight = z.number().min(0, 'must not be negative').max(1000, 'must be at most 1000')

export const recallInput = z
  .object({
    query: sealedText(),
    kinds: anyOf(z.array(z.enum(RECALL_KINDS))),
    investigationId: id.nullish(),
    sessionId: id.nullish(),
    knowledgeTypes: anyOf(z.array(z.enum(KnowledgeType))),
    minConfidence: fraction.nullish(),
    tags: anyOf(tags),
    from: z.date().nullish(),
    to: z.date().nullish(),
    limit: orDefault(z.int().min(1, 'must be at least 1').max(MOST_HITS, `must be at most ${MOST_HITS}`), 10),
    minRelevance: fraction.nullish(),
    weights: orDefault(
      z
        .object({ relevance: weight, recency: weight, importance: weight })
        .refine((weights) => Object.values(weights).some(Boolean), 'must not all be 0'),
      { relevance: 0.5, recency: 0.3, importance: 0.2 },
    ),
    method: orDefault(z.enum(RECALL_METHODS), 'HYBRID'),
    rescore: orDefault(z.boolean(), false),
  })
  .refine(({ from, to }) => !from || !to || from <= to, {
    path: ['to'],
    message: 'must not be before `from`',
  })

export type RecallInput = z.input<typeof recallInput>
