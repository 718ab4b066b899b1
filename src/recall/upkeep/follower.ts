import type { AccessServices } from '../../access/access-services.ts'
import type { Embedder } from '../../models/embeddings/embedder.ts'
import { batches } from '../../platform/batches.ts'
import { createKeyedQueue } from '../../platform/keyed-queue.ts'
import type { RecordKey, TenantIndex } from '../search-index.ts'
import { openRows, ROWS_PER_PAGE, readIndexables, readPage } from './read-indexables.ts'
import { INDEX_FORMAT, type Indexable, type SearchableKind, searchableKinds } from './searchable.ts'
import { attachStoredVectors } from './stored-vectors.ts'

const CHANGES_PER_PAGE = 1024

/** Keeps one tenant's index in step with its journal. An entry only says which row to read again. */
export function createFollower(
  services: AccessServices,
  tenantId: string,
  index: TenantIndex,
  embedder: Embedder | undefined,
) {
  const { db, changes, lifecycle } = services
  const kindOf = new Map(
    searchableKinds(services.kinds).map((kind) => [String(kind.model), kind.search.kind]),
  )
  const queue = createKeyedQueue()
  const inTurn = <Result>(task: () => Promise<Result>) => queue(tenantId, task)
  const watchers = new Set<Set<string>>()
  /** The seq of the last change that the index is known to hold. */
  let position: number | undefined
  let isOpen = false
  let next: Promise<void> | undefined

  async function put(records: Indexable[], rewrite: boolean) {
    lifecycle.signal.throwIfAborted()
    await attachStoredVectors(services, tenantId, records, embedder?.model)
    await index.put(records, rewrite)
  }

  /** Removes those of the records that are gone or no longer searchable, and gives the others. */
  async function removeMissing(keys: RecordKey[]) {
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

  async function putPage(kind: SearchableKind, after: string, rewrite: boolean) {
    const rows = await readPage(services, tenantId, kind, after)
    await put(await openRows(services, kind, rows), rewrite)
    return { rows: rows.length, last: rows[ROWS_PER_PAGE - 1]?.id }
  }

  /** An entry's hash tells this journal from another with the same tenant, such as a restored backup's. */
  async function bookmarkAt(seq: number) {
    const entry = await db.journalEntry.findUnique({ where: { tenantId_seq: { tenantId, seq } } })
    return `${seq} ${entry?.hash} ${INDEX_FORMAT}`
  }

  async function open() {
    const bookmark = await index.open()
    const saved = Number.parseInt(bookmark ?? '', 10)
    if (saved >= 0 && bookmark === (await bookmarkAt(saved))) return saved
    position = undefined
    const start = changes.position(tenantId)
    await prune((task) => task())
    for (const kind of searchableKinds(services.kinds)) {
      for (let after: string | undefined = ''; after !== undefined; )
        after = (await putPage(kind, after, false)).last
    }
    await index.saveBookmark(await bookmarkAt(start), 'build')
    return start
  }

  async function follow() {
    if (!isOpen || position === undefined) position = await open()
    isOpen = true
    for (const head = changes.position(tenantId); position < head; ) {
      const entries = await changes.after(tenantId, position, CHANGES_PER_PAGE)
      const keys = new Map<string, RecordKey>()
      for (const { resourceType, resourceId: id } of entries) {
        const kind = kindOf.get(resourceType)
        if (kind && id) keys.set(id, { id, kind })
      }
      for (const changed of watchers) for (const id of keys.keys()) changed.add(id)
      for (const page of batches([...keys.values()], ROWS_PER_PAGE))
        await put(await removeMissing(page), false)
      const last = entries.at(-1)
      if (last) await index.saveBookmark(`${last.seq} ${last.hash} ${INDEX_FORMAT}`, 'changes')
      position = last?.seq ?? head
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

    /** Runs slow work that read rows earlier, telling it which records have changed since it began. */
    async watching<Result>(work: (changed: ReadonlySet<string>) => Promise<Result>) {
      const changed = new Set<string>()
      watchers.add(changed)
      return work(changed).finally(() => watchers.delete(changed))
    },

    rewritePage: (kind: SearchableKind, after: string) => inTurn(() => putPage(kind, after, true)),
    prune: () => prune(inTurn),
  }
}

export type Follower = ReturnType<typeof createFollower>
