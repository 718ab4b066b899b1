import type { Tlp } from '../generated/prisma/enums.ts'
import type { JournalServices } from '../journal/journal.ts'
import type { CacheRegion } from '../platform/cache/cache-region.ts'
import type { AccessClock } from './access-clock.ts'
import type { Actor } from './actor.ts'
import type { RecordKind } from './records/record-kind.ts'

export interface AccessServices extends JournalServices {
  /** Every kind of record in the app, for work that spans them: search, erasure, rotation, retention. */
  kinds: readonly RecordKind[]
  accessClock: AccessClock
  actors: CacheRegion<Actor>
  caseLists: CacheRegion<{ tenantId: string; cases: ReadonlyMap<string, Tlp> }>
  /** The operator's key, on the one start that made it. */
  newOperatorKey: string | undefined
}
