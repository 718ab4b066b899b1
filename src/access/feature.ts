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
  const accessRegion = <Value extends { tenantId: string }>(name: string) =>
    below.cache.region<Value>({
      name,
      version: 1,
      lifetime: 'default',
      tags: ({ tenantId }) => [accessTag(tenantId)],
    })
  return {
    ...below,
    kinds,
    accessClock: createAccessClock(below),
    actors: accessRegion('credentials'),
    caseLists: accessRegion('visible-cases'),
    newOperatorKey: await ensureOperator(below),
  }
}
