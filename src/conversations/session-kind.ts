import { z } from 'zod'
import { ownedBy } from '../access/policy.ts'
import { defineRecordKind } from '../access/records/record-kind.ts'

export const sessionKind = defineRecordKind({
  model: 'Session',
  text: z.object({ title: z.string().nullable(), device: z.string().nullable() }),
  visible: ownedBy,
})
