import { z } from 'zod'
import { EntityType, Severity } from '../../generated/prisma/enums.ts'

export const triageReport = z.object({
  verdict: z.enum(['LIKELY_MALICIOUS', 'LIKELY_FALSE_POSITIVE', 'NEEDS_INVESTIGATION']),
  severity: z.enum(Severity),
  reasons: z.array(z.string()),
  indicators: z.array(z.object({ type: z.enum(EntityType), value: z.string() })),
  hypotheses: z.array(z.string()),
  nextSteps: z.array(z.string()),
})

export type TriageReport = z.infer<typeof triageReport>
