import { z } from 'zod'
import { KnowledgeType, Tlp } from '../../generated/prisma/enums.ts'
import { fraction, sealedText, tags } from '../../platform/input.ts'
import type { Seal } from '../../platform/sealing/seal.ts'
import { knowledgeHash } from './knowledge-kind.ts'

export const MAX_KNOWLEDGE_LENGTH = 1_000_000
export const MAX_KNOWLEDGE_TITLE_LENGTH = 1000

export const knowledgeEntry = z.object({
  type: z.enum(KnowledgeType),
  content: sealedText(MAX_KNOWLEDGE_LENGTH),
  title: sealedText(MAX_KNOWLEDGE_TITLE_LENGTH).nullish(),
  source: sealedText(2000).nullish(),
  confidence: fraction.nullish(),
  importance: fraction.nullish(),
  tags: tags.nullish(),
  tlp: z.enum(Tlp).nullish(),
  expiresAt: z
    .date()
    .refine((time) => time > new Date(), 'must be in the future')
    .nullish(),
})

export type KnowledgeEntry = z.output<typeof knowledgeEntry>

/** A new row for the organisation, but for its marking. A proposal or a lesson overrides what differs. */
export const knowledgeRecord = (seal: Seal, entry: KnowledgeEntry) => ({
  investigationId: null,
  ownerId: null,
  type: entry.type,
  status: 'PUBLISHED' as const,
  confidence: entry.confidence ?? 0.8,
  importance: entry.importance ?? 0.5,
  tags: entry.tags ?? [],
  contentHash: knowledgeHash(seal, entry),
  sourceCaseId: null,
  reviewedById: null,
  accessCount: 0,
  lastAccessedAt: null,
  expiresAt: entry.expiresAt ?? null,
  text: {
    title: entry.title ?? null,
    content: entry.content,
    source: entry.source ?? null,
    reviewNote: null,
  },
})
