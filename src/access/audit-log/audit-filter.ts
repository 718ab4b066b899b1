import { z } from 'zod'
import type { Prisma } from '../../generated/prisma/client.ts'
import { AuditOperation } from '../../generated/prisma/enums.ts'
import { anyOf, orSkip } from '../../platform/database/database.ts'
import { id, orDefault, parseInput, plainText } from '../../platform/input.ts'
import { type Actor, requirePermission } from '../actor.ts'

const auditFilter = z.object({
  userId: id.nullish(),
  operation: z.array(z.enum(AuditOperation)).nullish(),
  resourceType: plainText(100).nullish(),
  resourceId: id.nullish(),
  investigationId: id.nullish(),
  via: plainText(200).nullish(),
  success: z.boolean().nullish(),
  from: z.date().nullish(),
  to: z.date().nullish(),
})

export type AuditFilter = z.input<typeof auditFilter> | null | undefined

/** The one filter behind the list, the live stream and the export. */
export function auditWhere(actor: Actor, input: AuditFilter): Prisma.JournalEntryWhereInput {
  requirePermission(actor, 'READ_AUDIT_LOG')
  const { filter } = parseInput(z.object({ filter: orDefault(auditFilter, {}) }), { filter: input })
  return {
    tenantId: actor.tenantId,
    userId: orSkip(filter.userId),
    operation: anyOf(filter.operation),
    resourceType: orSkip(filter.resourceType),
    resourceId: orSkip(filter.resourceId),
    investigationId: orSkip(filter.investigationId),
    via: orSkip(filter.via),
    success: orSkip(filter.success),
    at: { gte: orSkip(filter.from), lte: orSkip(filter.to) },
  }
}
