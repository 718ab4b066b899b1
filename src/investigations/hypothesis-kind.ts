import { z } from 'zod'
import { inVisibleCases } from '../access/policy.ts'
import { defineRecordKind } from '../access/records/record-kind.ts'

export const hypothesisKind = defineRecordKind({
  model: 'Hypothesis',
  text: z.object({ statement: z.string() }),
  guard: 'HYPOTHESIS_STATEMENT',
  visible: inVisibleCases,
  search: {
    kind: 'HYPOTHESIS',
    // A refuted hypothesis must never be quoted as if it were true.
    document: ({ status, confidence, updatedAt }, { statement }) => ({
      text: `Hypothesis (${status.toLowerCase()}): ${statement}`,
      at: updatedAt,
      importance: { CONFIRMED: 0.9, ACTIVE: 0.7, REFUTED: 0.4 }[status],
      confidence,
    }),
  },
})

export const hypothesisRevisionKind = defineRecordKind({
  model: 'HypothesisRevision',
  text: z.object({ statement: z.string(), reason: z.string().nullable() }),
  guard: 'HYPOTHESIS_STATEMENT',
  visible: inVisibleCases,
})

/** The revisions that stood at one time, including those of hypotheses that were retracted later. */
export const standingAt = (time: Date) => ({
  createdAt: { lte: time },
  OR: [{ replacedAt: null, hypothesis: { deletedAt: null } }, { replacedAt: { gt: time } }],
})
