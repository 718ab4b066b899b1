import { z } from 'zod'
import { inVisibleScopes } from '../../access/policy.ts'
import type { Source } from '../../access/records/derivations.ts'
import { defineRecordKind } from '../../access/records/record-kind.ts'
import type { Entity } from '../../generated/prisma/client.ts'

const entityText = z.object({
  value: z.string(),
  notes: z.array(z.string()),
  externalIds: z.array(z.string()),
  enrichment: z.record(z.string(), z.unknown()),
})

export type EntityText = z.infer<typeof entityText>

export const entityKind = defineRecordKind({
  model: 'Entity',
  text: entityText,
  guard: 'ENTITY_VALUE',
  visible: inVisibleScopes,
  search: {
    kind: 'ENTITY',
    document: ({ threatScore, updatedAt, tags }, { value, notes }) => ({
      text: [value, ...notes].join('\n'),
      at: updatedAt,
      importance: 0.3 + (0.7 * (threatScore ?? 0)) / 100,
      tags,
    }),
  },
})

/** For a relation or a fact, which follows its entity's marking upwards. */
export const asSource = ({ id, tlp }: Entity): Source => ({ type: 'Entity', id, tlp, investigationId: null })
