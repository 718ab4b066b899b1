import { z } from 'zod'
import { defineRecordKind } from '../access/records/record-kind.ts'
import { ownedWithSources } from './provenance.ts'

export const summaryKind = defineRecordKind({
  model: 'Summary',
  text: z.object({ content: z.string() }),
  visible: ownedWithSources,
  search: {
    kind: 'SUMMARY',
    document: (row, { content }) => ({
      text: content,
      source: 'session summary',
      at: row.createdAt,
      importance: 0.5,
    }),
  },
})
