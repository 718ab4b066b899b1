import type { JournalEntry } from '../generated/prisma/client.ts'
import type { AuditOperation } from '../generated/prisma/enums.ts'
import type { Db } from '../platform/database/database.ts'
import { hasCode } from '../platform/errors.ts'
import { isId } from '../platform/ids.ts'
import { createKeyedQueue } from '../platform/keyed-queue.ts'
import type { Platform } from '../platform/platform.ts'
import { appendEntries, lockHead } from './chain.ts'
import { type ChangeFeed, openChangeFeed } from './change-feed.ts'
import type { Author, DraftEntry } from './entry.ts'
import { beginWrite, type Write } from './write.ts'

/** A read, or a refused attempt at anything. */
export interface Note {
  operation: AuditOperation
  success: boolean
  resourceType: string
  resourceId?: string | null | undefined
  investigationId?: string | null | undefined
  ids?: string[] | undefined
}

export interface Journal {
  /**
   * Commits rows and their entries together. A tenant's writes run one at a time, so what `work`
   * reads stays true until it commits; it must therefore wait for nothing but the database.
   * `prepare` runs first in the same transaction, to make the tenant itself.
   */
  write<By extends Author, Result>(
    actor: By,
    work: (write: Write<By>) => Promise<Result>,
    prepare?: (db: Db) => Promise<unknown>,
  ): Promise<Result>
  /** Queues an entry, which is committed in a batch within a second. */
  note(actor: Author, note: Note): void
  /** Commits the queued notes of one tenant, or of all, now. */
  flush(tenantId?: string): Promise<void>
}

export interface JournalServices extends Platform {
  journal: Journal
  changes: ChangeFeed
}

const FLUSH_INTERVAL_MS = 400

/** Nothing can have been cached under the id of a record that is new, so an import invalidates only its case. */
function tagsOf(tenantId: string, changes: JournalEntry[]) {
  const tags = new Set<string>()
  for (const { action, resourceId, investigationId } of changes) {
    if (action !== 'CREATED') tags.add(resourceId ?? tenantId)
    if (investigationId) tags.add(investigationId)
  }
  return [...tags]
}

export async function startJournal(platform: Platform): Promise<JournalServices> {
  const { db, keyring, lifecycle } = platform
  const { feed, publish } = await openChangeFeed(platform)
  const inTurn = createKeyedQueue()
  const queued = new Map<string, DraftEntry[]>()

  const write: Journal['write'] = (actor, work, prepare) =>
    inTurn(actor.tenantId, async () => {
      const { tenantId } = actor
      // Queued notes ride along, which keeps the journal in the order that things happened.
      const notes = queued.get(tenantId) ?? []
      const riding = notes.length
      const { result, head, entries, steps } = await db.$transaction(async (tx) => {
        await prepare?.(tx)
        const head = await lockHead(tx, tenantId)
        const { write, drafts, steps } = beginWrite(tx, actor, await keyring.sealFor(tenantId, tx))
        const result = await work(write)
        const entries = await appendEntries(tx, write.seal, head, [...notes.slice(0, riding), ...drafts])
        return { result, head, entries, steps }
      })
      notes.splice(0, riding)
      if (queued.get(tenantId)?.length === 0) queued.delete(tenantId)
      if (entries.length > riding) await publish(tenantId, head.changeSeq, entries.slice(riding))
      for (const step of steps) step()
      return result
    })

  function note({ tenantId, userId, via }: Author, { resourceId, investigationId, ids, ...rest }: Note) {
    const notes = queued.get(tenantId) ?? []
    queued.set(tenantId, notes)
    notes.push({
      tenantId,
      userId,
      via,
      at: new Date(),
      operation: rest.operation,
      success: rest.success,
      resourceType: rest.resourceType,
      resourceId: isId(resourceId) ? resourceId : null,
      investigationId: isId(investigationId) ? investigationId : null,
      action: null,
      ownerId: null,
      tlp: null,
      details: ids?.length ? { ids } : null,
    })
  }

  async function flushTenant(tenantId: string) {
    if (!queued.has(tenantId)) return
    await write({ tenantId, userId: null, via: null }, async () => {}).catch((error: unknown) => {
      // The tenant has been deleted, and its journal with it.
      if (!hasCode(error, 'NOT_FOUND')) throw error
      queued.delete(tenantId)
    })
  }

  const flush = async (tenantId?: string) =>
    void (await Promise.all((tenantId ? [tenantId] : [...queued.keys()]).map(flushTenant)))

  feed.subscribe((tenantId, changes) => platform.cache.invalidate(tagsOf(tenantId, changes)))
  lifecycle.every('journal flush', FLUSH_INTERVAL_MS, flush)
  lifecycle.onClose(async () => {
    await lifecycle.settled()
    await flush()
  })
  return { ...platform, journal: { write, note, flush }, changes: feed }
}
