import type { JournalServices } from '../journal/journal.ts'
import { accessTag, createAccessClock } from './access-clock.ts'
import type { AccessServices } from './access-services.ts'
import './graphql/api-key.ts'
import './graphql/audit-log.ts'
import './graphql/field-policy.ts'
import './graphql/tenant.ts'
import './graphql/user.ts'
import { ensureOperator } from './operator.ts'
import type { RecordKind } from './records/record-kind.ts'
import { trackKeyUse } from './sign-in/key-use.ts'
import type { TenantResolver } from './sign-in/tenant-resolver.ts'
import { createTokenVerifier } from './sign-in/token-verifier.ts'

/** What an embedding program can change about signing in. */
export interface AccessOptions {
  resolveTenant?: TenantResolver
}

export async function startAccess(
  below: JournalServices,
  kinds: readonly RecordKind[],
  { resolveTenant }: AccessOptions,
): Promise<AccessServices> {
  const accessRegion = <Value extends { tenantId: string; homeTenantId?: string }>(name: string) =>
    below.cache.region<Value>({
      name,
      version: 1,
      lifetime: 'default',
      tags: ({ tenantId, homeTenantId = tenantId }) => [
        accessTag(tenantId),
        accessTag(homeTenantId),
        // Credentials are cached before their tenant is known; this lets `cache.forget` reach them.
        `tenant:${tenantId}`,
      ],
    })
  below.lifecycle.onClose(
    below.changes.subscribe((tenantId, changes) => {
      if (changes.some((change) => change.resourceType === 'DataKey')) below.keyring.expire(tenantId)
    }),
  )
  return {
    ...below,
    kinds,
    accessClock: createAccessClock(below),
    keyActors: accessRegion('credentials'),
    tokenActors: accessRegion('tokens'),
    caseLists: accessRegion('visible-cases'),
    keyUse: trackKeyUse(below),
    verifyToken: createTokenVerifier(below),
    resolveTenant,
    newOperatorKey: await ensureOperator(below),
  }
}
