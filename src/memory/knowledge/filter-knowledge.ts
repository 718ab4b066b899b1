import { z } from 'zod'
import type { Actor } from '../../access/actor.ts'
import type { Prisma } from '../../generated/prisma/client.ts'
import { KnowledgeStatus, KnowledgeType, Origin, Tlp } from '../../generated/prisma/enums.ts'
import { type SearchArguments, searchFilter } from '../../investigations/lists/search-filter.ts'
import { anyOf } from '../../platform/database/database.ts'
import { fraction, parseInput, tags } from '../../platform/input.ts'
import type { MemoryServices } from '../memory-services.ts'
import { visibleKnowledge } from './knowledge-kind.ts'

const listInput = z.object({
  filter: z
    .object({
      type: z.array(z.enum(KnowledgeType)).nullish(),
      status: z.array(z.enum(KnowledgeStatus)).nullish(),
      tlp: z.array(z.enum(Tlp)).nullish(),
      origin: z.array(z.enum(Origin)).nullish(),
      tags: tags.nullish(),
      minConfidence: fraction.nullish(),
    })
    .nullish(),
})

export async function filterKnowledge(
  services: MemoryServices,
  actor: Actor,
  input: z.input<typeof listInput> & SearchArguments,
): Promise<Prisma.KnowledgeWhereInput> {
  const { filter } = parseInput(listInput, input)
  return {
    AND: [visibleKnowledge(actor), await searchFilter(services, actor, input, { model: 'Knowledge' })],
    type: anyOf(filter?.type),
    status: filter?.status?.length ? { in: filter.status } : 'PUBLISHED',
    tlp: anyOf(filter?.tlp),
    origin: anyOf(filter?.origin),
    confidence: { gte: filter?.minConfidence ?? 0 },
    ...(filter?.tags?.length && { tags: { hasSome: filter.tags } }),
  }
}
