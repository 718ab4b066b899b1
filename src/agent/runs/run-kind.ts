import { z } from 'zod'
import { defineRecordKind } from '../../access/records/record-kind.ts'
import { ownedWithSources } from '../../conversations/provenance.ts'
import type { Run } from '../../generated/prisma/client.ts'
import type { Citation } from '../events/run-event.ts'
import type { Trace } from '../events/trace.ts'
import { triageReport } from '../workflows/triage-report.ts'

const pendingApproval = z.object({
  callId: z.string(),
  tool: z.string(),
  arguments: z.unknown(),
  expiresAt: z.number(),
})

// Sealing has shown that these lists are as we wrote them, and a trace can be long.
const listOf = <List>() => z.custom<List>(Array.isArray)

const runText = z.object({
  question: z.string(),
  answer: z.string(),
  trace: listOf<Trace>(),
  sources: listOf<Citation[]>(),
  pendingApproval: pendingApproval.nullable(),
  triage: triageReport.nullable(),
})

/** A run without its text, which can be large. */
export type RunColumns = Omit<Run, 'sealed'>
export type RunText = z.infer<typeof runText>
export type PendingApproval = z.infer<typeof pendingApproval>

export const runKind = defineRecordKind({
  model: 'Run',
  text: runText,
  visible: ownedWithSources,
})
