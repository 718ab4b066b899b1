import { createHash } from 'node:crypto'
import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { inVisibleCases, markingFor, requireWritableCase } from '../access/policy.ts'
import { defineRecordKind } from '../access/records/record-kind.ts'
import { insertRecord } from '../access/records/write-records.ts'
import { Tlp } from '../generated/prisma/enums.ts'
import { id, parseInput, sealedText } from '../platform/input.ts'
import type { InvestigationServices } from './investigation-services.ts'

export const evidenceKind = defineRecordKind({
  model: 'Evidence',
  text: z.object({ content: z.string(), source: z.string().nullable(), sha256: z.string() }),
  guard: 'EVIDENCE_CONTENT',
  visible: inVisibleCases,
  search: {
    kind: 'EVIDENCE',
    document: (row, { content, source }) => ({ text: content, source, at: row.createdAt, importance: 0.6 }),
  },
})

const addEvidenceInput = z.object({
  investigationId: id,
  content: sealedText(2_000_000),
  source: sealedText(2000).nullish(),
  tlp: z.enum(Tlp).nullish(),
})

export async function addEvidence(
  { journal }: InvestigationServices,
  actor: Actor,
  input: z.input<typeof addEvidenceInput>,
) {
  const { investigationId, content, source, tlp } = parseInput(addEvidenceInput, input)
  return journal.write(actor, async (write) => {
    await requireWritableCase(write.db, actor, investigationId)
    return insertRecord(write, evidenceKind, {
      investigationId,
      tlp: markingFor(actor, tlp),
      type: 'OTHER',
      contentHash: write.seal.hash('evidence', content),
      supersededById: null,
      text: { content, source: source ?? null, sha256: createHash('sha256').update(content).digest('hex') },
    })
  })
}
