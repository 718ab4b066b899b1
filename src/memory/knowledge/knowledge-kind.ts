import { z } from 'zod'
import type { Actor } from '../../access/actor.ts'
import { inVisibleScopes } from '../../access/policy.ts'
import { defineRecordKind } from '../../access/records/record-kind.ts'
import type { Knowledge } from '../../generated/prisma/client.ts'
import type { KnowledgeType } from '../../generated/prisma/enums.ts'
import type { Seal } from '../../platform/sealing/seal.ts'
import { unexpired } from '../unexpired.ts'

export const visibleKnowledge = (actor: Actor) => ({ ...inVisibleScopes(actor), ...unexpired() })

export const knowledgeKind = defineRecordKind({
  model: 'Knowledge',
  text: z.object({
    title: z.string().nullable(),
    content: z.string(),
    source: z.string().nullable(),
    reviewNote: z.string().nullable(),
  }),
  guard: 'KNOWLEDGE_CONTENT',
  visible: visibleKnowledge,
  search: {
    kind: 'KNOWLEDGE',
    document: (row, { title, content, source }) =>
      row.status === 'REJECTED'
        ? undefined
        : {
            title,
            text: content,
            source: row.status === 'PROPOSED' ? 'A proposal that nobody has reviewed' : source,
            at: row.updatedAt,
            importance: row.importance,
            confidence: row.confidence,
            tags: row.tags,
            keepsOpening: row.sourceCaseId !== null,
            knowledgeType: row.type,
            expiresAt: row.expiresAt,
          },
  },
})

/** Only such an entry can stand in for another: a proposal may be rejected, and a lesson goes when its case reopens. */
export const standsAlone = (row: Knowledge) =>
  row.status === 'PUBLISHED' && !row.sourceCaseId && !row.investigationId

/** Equal for exact duplicates. */
export const knowledgeHash = (
  seal: Seal,
  { type, title, content }: { type: KnowledgeType; title?: string | null | undefined; content: string },
) => seal.hash('knowledge', `${type}${JSON.stringify(title ?? null)}${content}`)
