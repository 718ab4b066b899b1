import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { inVisibleCases } from '../access/policy.ts'
import { defineRecordKind } from '../access/records/record-kind.ts'

export const evidenceKind = defineRecordKind({
  model: 'Evidence',
  text: z.object({ content: z.string(), source: z.string().nullable(), sha256: z.string() }),
  guard: 'EVIDENCE_CONTENT',
  visible: inVisibleCases,
  search: {
    kind: 'EVIDENCE',
    document: (row, { content, source }) =>
      row.supersededAt ? undefined : { text: content, source, at: row.createdAt, importance: 0.6 },
  },
})

/** Evidence with no correction that the actor may see. */
export const uncorrected = (actor: Actor) => ({ corrections: { none: inVisibleCases(actor) } })
