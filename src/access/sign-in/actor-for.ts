import type { ApiKey, User } from '../../generated/prisma/client.ts'
import type { Permission } from '../../generated/prisma/enums.ts'
import type { AccessServices } from '../access-services.ts'
import type { Standing } from '../actor.ts'
import { fieldRules } from '../field-policies.ts'
import { ROLE_PERMISSIONS } from '../roles.ts'

/** A user's rights, less what their key leaves out. Read the clock for `readAt` before the user's row. */
export async function actorFor(
  { db, keyring }: AccessServices,
  user: User,
  readAt: number,
  key?: ApiKey,
): Promise<Standing> {
  const { tenantId, role } = user
  const keyAllows = (permission: Permission) =>
    !key?.permissions.length || key.permissions.includes(permission)
  const rules = keyAllows('READ_SENSITIVE') ? await fieldRules(db, tenantId) : []
  return {
    tenantId,
    homeTenantId: key?.tenantId ?? tenantId,
    userId: user.id,
    user,
    role,
    clearance: user.clearance,
    operator: key?.operator ?? false,
    permissions: new Set(ROLE_PERMISSIONS[role].filter(keyAllows)),
    readableFields: new Set(rules.filter((rule) => rule.roles.includes(role)).map((rule) => rule.field)),
    origin: 'PERSON',
    via: null,
    seal: await keyring.sealFor(tenantId),
    keyId: key?.id ?? null,
    keyLimit: key?.permissions ?? [],
    expiresAt: key?.expiresAt ?? null,
    readAt,
  }
}
