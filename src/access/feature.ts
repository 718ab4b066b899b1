import type { JournalServices } from '../journal/journal.ts'
import { accessTag, createAccessClock } from './access-clock.ts'
import type { AccessServices } from './access-services.ts'
import './graphql/api-key.ts'
import './graphql/tenant.ts'
import './graphql/user.ts'
import { ensureOperator } from './operator.ts'
import type { RecordKind } from './records/record-kind.ts'

/** What an embedding program can change about signing in. */
export type AccessOptions = object

export async function startAccess(
  below: JournalServices,
  kinds: readonly RecordKind[],
  _options: AccessOptions,
): Promise<AccessServices> {
  const tags = ({ tenantId }: { tenantId: string }) => [accessTag(tenantId)]
  return {
    ...below,
    kinds,
    accessClock: createAccessClock(below),
    actors: below.cache.region({ name: 'credentials', version: 1, lifetime: 'default', tags }),
    caseLists: below.cache.region({ name: 'visible-cases', version: 1, lifetime: 'default', tags }),
    newOperatorKey: await ensureOperator(below),
  }
}
