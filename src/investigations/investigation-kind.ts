import { z } from 'zod'
import { visibleCases } from '../access/policy.ts'
import { defineRecordKind } from '../access/records/record-kind.ts'

export const investigationKind = defineRecordKind({
  model: 'Investigation',
  text: z.object({ summary: z.string().nullable(), resolution: z.string().nullable() }),
  guard: 'INVESTIGATION_SUMMARY',
  visible: visibleCases,
  search: {
    kind: 'INVESTIGATION',
    document: (row, { summary, resolution }) => ({
      text: [`${row.caseNumber}: ${row.title}`, summary, resolution].filter(Boolean).join('\n'),
      at: row.updatedAt,
      importance: 0.7,
      tags: row.tags,
    }),
  },
})
