import { z } from 'zod'
import { GuardedField, Role } from '../generated/prisma/enums.ts'
import type { JournalServices } from '../journal/journal.ts'
import type { Db } from '../platform/database/database.ts'
import { parseInput } from '../platform/input.ts'
import { type Actor, requirePermission } from './actor.ts'
import { ROLE_PERMISSIONS } from './roles.ts'

export interface FieldRule {
  field: GuardedField
  roles: Role[]
  isDefault: boolean
}

const DEFAULT_READERS = Object.values(Role).filter((role) =>
  ROLE_PERMISSIONS[role].includes('READ_SENSITIVE'),
)

const ruleFor = (field: GuardedField, roles: Role[] | null | undefined): FieldRule => ({
  field,
  roles: Object.values(Role).filter((role) => (roles ?? DEFAULT_READERS).includes(role)),
  isDefault: !roles,
})

export async function fieldRules(db: Db, tenantId: string): Promise<FieldRule[]> {
  const policies = await db.fieldPolicy.findMany({ where: { tenantId } })
  return Object.values(GuardedField).map((field) =>
    ruleFor(field, policies.find((policy) => policy.field === field)?.roles),
  )
}

const setFieldPolicyInput = z.object({ field: z.enum(GuardedField), roles: z.array(z.enum(Role)).nullish() })

export async function setFieldPolicy(
  { journal }: JournalServices,
  actor: Actor,
  input: z.input<typeof setFieldPolicyInput>,
) {
  requirePermission(actor, 'MANAGE_TENANT')
  const { field, roles } = parseInput(setFieldPolicyInput, input)
  const { tenantId } = actor
  const rule = ruleFor(field, roles)
  return journal.write(actor, async (write) => {
    const before = ruleFor(
      field,
      (await write.db.fieldPolicy.findFirst({ where: { tenantId, field } }))?.roles,
    )
    await write.db.fieldPolicy.deleteMany({ where: { tenantId, field } })
    if (roles) await write.db.fieldPolicy.create({ data: { tenantId, field, roles: rule.roles } })
    const journalled = (each: FieldRule) => ({ id: tenantId, role: each.roles.join() })
    write.updated('FieldPolicy', journalled(before), journalled(rule), [field])
    return rule
  })
}
