import type { AccessServices } from '../../access/access-services.ts'
import type { Embedder } from '../../models/embeddings/embedder.ts'
import { batches } from '../../platform/batches.ts'
import { createKeyedQueue } from '../../platform/keyed-queue.ts'
import type { RecordKey, TenantIndex } from '../search-index.ts'
import { createHandOver } from './hand-over.ts'
import { bookmarkAt, type Changes, readChanges } from './read-changes.ts'
import { openRows, ROWS_PER_PAGE, readIndexables, readPage } from './read-indexables.ts'
import { type SearchableKind, searchableKinds } from './searchable.ts'
import { attachStoredVectors } from './stored-vectors.ts'

/** Keeps one tenant's index in step with its journal. An entry only says which row to read again. */
export function createFollower(
  services: AccessServices,
  tenantId: string,
  index: TenantIndex,
  embedder: Embedder | undefined,
) {
  const { db, changes, lifecycle } = services
  const queue = createKeyedQueue()
  const inTurn = <Result>(task: () => Promise<Result>) => queue(tenantId, task)
  const unembedded = createHandOver()
  const watchers = new Set<Set<string>>()
  /** The seq of the last change that the index is known to hold. */
  let position: number | undefined
  let isOpen = false
  let next: Promise<void> | undefined

  /** Removes those of the records that are gone or no longer searchable, and gives the others. */
  async function removeMissing(keys: RecordKey[]) {
    lifecycle.signal.throwIfAborted()
    const records = await readIndexables(services, tenantId, keys)
    const found = new Set(records.map(({ row }) => row.id))
    const missing = keys.flatMap(({ id }) => (found.has(id) ? [] : id))
    if (missing.length) {
      await db.embedding.deleteMany({ where: { recordId: { in: missing } } })
      await index.remove(missing)
    }
    return records
  }

  async function prune(turn: typeof inTurn) {
    const held = new Map<string, RecordKey>()
    for await (const key of index.keys()) held.set(key.id, key)
    for (const keys of batches([...held.values()], ROWS_PER_PAGE)) await turn(() => removeMissing(keys))
  }

  async function openPage(kind: SearchableKind, after: string) {
    lifecycle.signal.throwIfAborted()
    const rows = await readPage(services, tenantId, kind, after)
    const records = await openRows(services, kind, rows)
    await attachStoredVectors(services, tenantId, records, embedder?.model)
    return { records, rows: rows.length, last: rows[ROWS_PER_PAGE - 1]?.id }
  }

  /** The database reads each page while the one before it is indexed. */
  async function putAll(kind: SearchableKind) {
    let page = await openPage(kind, '')
    while (page.last) {
      const following = openPage(kind, page.last)
      // Its failure is met below, once this page's write has ended.
      following.catch(() => {})
      await index.put(page.records, false)
      page = await following
    }
    await index.put(page.records, false)
  }

  async function rewritePage(kind: SearchableKind, after: string) {
    const { records, ...progress } = await openPage(kind, after)
    await index.put(records, true)
    return progress
  }

  async function open() {
    const bookmark = await index.open()
    const saved = Number.parseInt(bookmark ?? '', 10)
    if (saved >= 0 && bookmark === (await bookmarkAt(services, tenantId, saved))) return saved
    position = undefined
    watchers.clear()
    unembedded.clear()
    const start = changes.position(tenantId)
    await prune((task) => task())
    for (const kind of searchableKinds(services.kinds)) await putAll(kind)
    await index.saveBookmark(await bookmarkAt(services, tenantId, start), 'build')
    return start
  }

  async function apply({ keys, bookmark }: Changes) {
    for (const id of keys.keys()) {
      unembedded.take(id)
      for (const changed of watchers) changed.add(id)
    }
    for (const page of batches([...keys.values()], ROWS_PER_PAGE)) {
      const records = await removeMissing(page)
      const edited = records.filter(({ row }) => !keys.get(row.id)?.isNew)
      await attachStoredVectors(services, tenantId, edited, embedder?.model)
      await index.put(records, false)
      if (embedder?.model && !embedder.problem) unembedded.keep(records.filter(({ vectors }) => !vectors))
    }
    await index.saveBookmark(bookmark, 'changes')
  }

  async function follow() {
    if (!isOpen || position === undefined) position = await open()
    isOpen = true
    for (const head = changes.position(tenantId); position < head; ) {
      const page = await readChanges(services, tenantId, position)
      if (page) await apply(page)
      position = page?.seq ?? head
    }
  }

  /** After any failure the index is opened afresh, in case it was emptied or replaced meanwhile. */
  function doubt() {
    isOpen = false
  }

  const isCurrent = () => isOpen && position !== undefined && position >= changes.position(tenantId)

  return {
    get position() {
      return position
    },
    isCurrent,
    doubt,
    inTurn,
    unembedded,

    /** Resolves when the index holds every change that this process had heard of at the call. Callers share the work. */
    async catchUp() {
      if (isCurrent()) return
      next ??= inTurn(() => {
        next = undefined
        return follow().catch((error: unknown) => {
          doubt()
          throw error
        })
      })
      await next
    },

    /** Runs slow work that read rows earlier, telling it which records may have changed since it began. After a build, any may have. */
    async watching<Result>(work: (hasChanged: (id: string) => boolean) => Promise<Result>) {
      const changed = new Set<string>()
      watchers.add(changed)
      return work((id) => changed.has(id) || !watchers.has(changed)).finally(() => watchers.delete(changed))
    },

    rewritePage: (kind: SearchableKind, after: string) => inTurn(() => rewritePage(kind, after)),
    prune: () => prune(inTurn),
  }
}

export type Follower = ReturnType<typeof createFollower>
