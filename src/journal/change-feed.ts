import type { JournalEntry } from '../generated/prisma/client.ts'
import { unavailable } from '../platform/errors.ts'
import { createKeyedQueue } from '../platform/keyed-queue.ts'
import type { Platform } from '../platform/platform.ts'

type ChangeListener = (tenantId: string, changes: JournalEntry[]) => void

/** The journal's committed changes, without its reads and denials, as this process learns of them. */
export interface ChangeFeed {
  /** Hears each change since the process started, once and in order. A local write's arrive before it returns. */
  subscribe(listener: ChangeListener): () => void
  /** The seq of the tenant's last change that listeners have heard. */
  position(tenantId: string): number
  /** Delivers what other replicas have committed so far, and gives the position. Free on PGlite. */
  catchUp(tenantId: string): Promise<number>
  /** Up to `limit` changes after a seq, from the database, for a reader that keeps its own position. */
  after(tenantId: string, seq: number, limit?: number): Promise<JournalEntry[]>
  /** Whether another replica's change can have gone unheard for no more than a moment. */
  isCurrent(): boolean
  /** Makes the feed current, or fails with UNAVAILABLE. */
  refresh(): Promise<void>
}

const PAGE = 2000
const POLL_INTERVAL_MS = 250
const CURRENT_FOR_MS = 750
const CHANNEL = 'journal'

export async function openChangeFeed({ db, sharedDatabase, lifecycle, notices, log }: Platform) {
  const listeners = new Set<ChangeListener>()
  const heads = await db.journalHead.findMany()
  const positions = new Map(heads.map((head) => [head.tenantId, head.changeSeq]))
  const inTurn = createKeyedQueue()
  let checkedAt = performance.now()
  let refreshing: Promise<void> | undefined

  const position = (tenantId: string) => positions.get(tenantId) ?? 0

  const after = (tenantId: string, seq: number, limit = PAGE) =>
    db.journalEntry.findMany({
      where: { tenantId, seq: { gt: seq }, action: { not: null } },
      orderBy: { seq: 'asc' },
      take: limit,
    })

  function deliver(tenantId: string, entries: JournalEntry[]) {
    const changes = entries.filter((entry) => entry.seq > position(tenantId))
    const last = changes.at(-1)
    if (!last) return
    positions.set(tenantId, last.seq)
    for (const listener of listeners) {
      try {
        listener(tenantId, changes)
      } catch (error) {
        log.error({ err: error }, 'A change listener failed')
      }
    }
  }

  const advanceTo = (tenantId: string, changeSeq: number) =>
    inTurn(tenantId, async () => {
      while (position(tenantId) < changeSeq) {
        const changes = await after(tenantId, position(tenantId))
        deliver(tenantId, changes)
        if (changes.length < PAGE) positions.set(tenantId, Math.max(changeSeq, position(tenantId)))
      }
    })

  async function catchUp(tenantId: string) {
    const head = sharedDatabase && (await db.journalHead.findUnique({ where: { tenantId } }))
    if (head) await advanceTo(tenantId, head.changeSeq)
    return position(tenantId)
  }

  async function poll() {
    const startedAt = performance.now()
    const current = await db.journalHead.findMany({ select: { tenantId: true, changeSeq: true } })
    const moved = current.filter((head) => head.changeSeq > position(head.tenantId))
    await Promise.all(moved.map((head) => advanceTo(head.tenantId, head.changeSeq)))
    checkedAt = startedAt
  }

  function refresh() {
    refreshing ??= poll()
      .catch(() => Promise.reject(unavailable('The database cannot be reached. Try again shortly.')))
      .finally(() => {
        refreshing = undefined
      })
    return refreshing
  }

  if (sharedDatabase) {
    // Notices only make changes arrive sooner: the poll alone is enough, and works without Redis.
    lifecycle.every('journal poll', POLL_INTERVAL_MS, () => refresh().catch(() => {}))
    lifecycle.onClose(
      notices.subscribe(CHANNEL, (notice) => {
        const [tenantId = '', seq] = notice.split(' ')
        if (positions.has(tenantId) && Number(seq) > position(tenantId)) {
          lifecycle.background('journal notice', () => catchUp(tenantId))
        }
      }),
    )
  }

  const feed: ChangeFeed = {
    subscribe(listener) {
      listeners.add(listener)
      return () => void listeners.delete(listener)
    },
    position,
    catchUp,
    after,
    isCurrent: () => !sharedDatabase || performance.now() - checkedAt < CURRENT_FOR_MS,
    refresh,
  }

  /** Hands a local commit to the listeners, after whatever other replicas committed before it. */
  async function publish(tenantId: string, previousChangeSeq: number, changes: JournalEntry[]) {
    // The write is committed whatever happens here; after a failure the poll delivers it.
    if (position(tenantId) < previousChangeSeq) await advanceTo(tenantId, previousChangeSeq).catch(() => {})
    if (position(tenantId) >= previousChangeSeq) deliver(tenantId, changes)
    if (sharedDatabase) void notices.publish(CHANNEL, `${tenantId} ${changes.at(-1)?.seq}`)
  }

  return { feed, publish }
}
