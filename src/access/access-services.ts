import type { Tlp } from '../generated/prisma/enums.ts'
import type { JournalServices } from '../journal/journal.ts'
import type { CacheRegion } from '../platform/cache/cache-region.ts'
import type { AccessClock } from './access-clock.ts'
import type { KeyStanding, Standing } from './actor.ts'
import type { RecordKind } from './records/record-kind.ts'
import type { KeyUse } from './sign-in/key-use.ts'
import type { TenantResolver } from './sign-in/tenant-resolver.ts'
import type { TokenVerifier } from './sign-in/token-verifier.ts'

export interface AccessServices extends JournalServices {
  /** Every kind of record in the app, for work that spans them: search, erasure, rotation, retention. */
  kinds: readonly RecordKind[]
  accessClock: AccessClock
  keyActors: CacheRegion<KeyStanding>
  tokenActors: CacheRegion<Standing>
  caseLists: CacheRegion<{ tenantId: string; cases: ReadonlyMap<string, Tlp> }>
  keyUse: KeyUse
  /** Undefined unless an OIDC issuer is configured. */
  verifyToken: TokenVerifier | undefined
  resolveTenant: TenantResolver | undefined
  /** The operator's key, on the one start that made it. */
  newOperatorKey: string | undefined
}
