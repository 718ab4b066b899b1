import type { JournalServices } from '../journal/journal.ts'
import { StartupError } from '../platform/config.ts'
import { hasCode } from '../platform/errors.ts'
import { hashSecret, issueKey, newSecret, revokeKey } from './api-keys.ts'
import { foundTenant } from './tenants.ts'

const START = { userId: null, via: 'start' }
export const FIRST_TENANT = 'default'

async function replaceOperatorKey({ journal }: JournalServices, tenantId: string, secret: string) {
  await journal.write({ tenantId, ...START }, async (write) => {
    const current = await write.db.apiKey.findFirstOrThrow({ where: { operator: true, revokedAt: null } })
    if (current.secretHash === hashSecret(secret)) return
    const earlier = await write.db.apiKey.findUnique({ where: { secretHash: hashSecret(secret) } })
    if (earlier && !earlier.operator)
      throw new StartupError("CASEMIND_ADMIN_KEY must not be one of the users' API keys.")
    if (earlier) {
      await write.db.apiKey.delete({ where: { id: earlier.id } })
      write.deleted('ApiKey', earlier)
    }
    await revokeKey(write, current)
    await issueKey(write, current.userId, "Operator's key", { secret, operator: true })
  })
}

/**
 * Makes the first tenant on the first start, and keeps the operator's key equal to
 * CASEMIND_ADMIN_KEY when that is set. Returns a key only if it had to make one up.
 */
export async function ensureOperator(services: JournalServices): Promise<string | undefined> {
  const { adminKey } = services.config
  const tenant = await services.db.tenant.findUnique({ where: { slug: FIRST_TENANT } })
  if (tenant) {
    if (adminKey) await replaceOperatorKey(services, tenant.id, adminKey)
    return undefined
  }
  const secret = adminKey ?? newSecret()
  try {
    await foundTenant(services, { slug: FIRST_TENANT, name: 'Default' }, START, { secret, operator: true })
    return adminKey ? undefined : secret
  } catch (error) {
    // Another replica got there first.
    if (hasCode(error, 'CONFLICT')) return ensureOperator(services)
    throw error
  }
}
