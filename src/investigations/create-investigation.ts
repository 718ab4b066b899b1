import { z } from 'zod'
import { type Actor, requirePermission } from '../access/actor.ts'
import { markingFor } from '../access/policy.ts'
import { insertRecord } from '../access/records/write-records.ts'
import { requireUser } from '../access/users.ts'
import { Severity, Tlp } from '../generated/prisma/enums.ts'
import { id, orDefault, parseInput, plainText, sealedText, tags } from '../platform/input.ts'
import { investigationKind } from './investigation-kind.ts'
import type { InvestigationServices } from './investigation-services.ts'

const createInvestigationInput = z.object({
  title: plainText(500),
  summary: sealedText().nullish(),
  severity: orDefault(z.enum(Severity), 'MEDIUM'),
  tlp: z.enum(Tlp).nullish(),
  tags: orDefault(tags, []),
  memberIds: orDefault(z.array(id), []),
})

export async function createInvestigation(
  { journal }: InvestigationServices,
  actor: Actor,
  input: z.input<typeof createInvestigationInput>,
) {
  requirePermission(actor, 'WRITE_TEAM')
  const { summary, memberIds, tlp, ...columns } = parseInput(createInvestigationInput, input)
  const { tenantId, userId } = actor
  return journal.write(actor, async (write) => {
    for (const memberId of memberIds) await requireUser(write.db, actor, memberId)
    const { lastCaseNumber: number } = await write.db.tenant.update({
      where: { id: tenantId },
      data: { lastCaseNumber: { increment: 1 } },
    })
    const created = await insertRecord(write, investigationKind, {
      ...columns,
      number,
      caseNumber: `CASE-${String(number).padStart(4, '0')}`,
      tlp: markingFor(actor, tlp),
      status: 'OPEN',
      disposition: null,
      closedAt: null,
      leadId: userId,
      version: 1,
      text: { summary: summary ?? null, resolution: null },
    })
    const team = [...new Set([userId, ...memberIds])]
    await write.db.membership.createMany({
      data: team.map((member) => ({ tenantId, investigationId: created.id, userId: member })),
    })
    return created
  })
}
