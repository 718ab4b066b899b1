import { setTimeout as sleep } from 'node:timers/promises'
import type { JournalEntry } from '../../generated/prisma/client.ts'
import type { AccessServices } from '../access-services.ts'
import type { Actor } from '../actor.ts'
import { liveSubscription } from '../live-subscription.ts'
import { type AuditFilter, auditWhere } from './audit-filter.ts'

const PAGE = 500
/** Reads and denials reach the journal in batches and by no feed, so the stream asks for them. */
const POLL_INTERVAL_MS = 250

/** Entries after a seq, or from now on, as they are committed on any replica. */
export async function followAuditLog(
  context: { app: AccessServices; actor: Actor },
  filter: AuditFilter,
  after: number | null | undefined,
) {
  const { db } = context.app
  const { tenantId } = context.actor
  const headSeq = async () => (await db.journalHead.findUnique({ where: { tenantId } }))?.seq ?? 0
  let position = after ?? (await headSeq())

  return liveSubscription<JournalEntry>(context, {
    authorize: (actor) => auditWhere(actor, filter),
    async *events(access) {
      while (true) {
        const end = await headSeq()
        if (end <= position) {
          await sleep(POLL_INTERVAL_MS, undefined, { signal: access.signal })
          continue
        }
        const entries = await db.journalEntry.findMany({
          where: { ...auditWhere(await access.actor(), filter), seq: { gt: position, lte: end } },
          orderBy: { seq: 'asc' },
          take: PAGE,
        })
        yield* entries
        position = entries[PAGE - 1]?.seq ?? end
      }
    },
  })
}
