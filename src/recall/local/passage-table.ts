import { isVisible } from '../../access/visible-scopes.ts'
import type { QuantisedVector } from '../../models/embeddings/vectors.ts'
import type { IndexedRecord, Placement, Scope } from '../search-index.ts'
import type { Analysed } from '../text/analyse.ts'
import { Postings } from './postings.ts'
import type { VectorArena } from './vector-arena.ts'
import { withRoom } from './with-room.ts'

export interface Held {
  record: IndexedRecord
  textHash: string
  /** One for each passage, in order. */
  slots: number[]
}

interface Group {
  placement: Placement | undefined
  passages: number
  /** As new and as important as any record that the group has held: a bound on what the others can score. */
  ideal?: IndexedRecord
}

/** Removed passages are swept from the postings once they are this part of all. */
const SWEEP_AT = 1 / 8

/**
 * One tenant's records, a slot for each passage. What a search reads for every slot is in typed
 * columns. Slots are grouped by placement, so that access is decided once for a group.
 */
export class PassageTable {
  readonly postings = new Postings()
  readonly records = new Map<string, Held>()
  readonly owners: (Held | undefined)[] = []
  /** Group 0 is that of the slots not in use. */
  readonly groups: Group[] = [{ placement: undefined, passages: 0 }]
  readonly threads = new Map<string, Map<number, Held>>()
  groupOf = new Uint32Array(0)
  lengths = new Uint32Array(0)
  /** 0 for a passage without a vector. */
  addresses = new Uint32Array(0)
  scales = new Float32Array(0)
  #arena: VectorArena | undefined
  readonly #groupIds = new Map<string, number>()
  readonly #free: number[] = []
  #removed: number[] = []

  get arena() {
    return this.#arena
  }

  #groupFor({ kind, investigationId, ownerId, tlp }: Placement) {
    const key = `${kind} ${tlp} ${investigationId} ${ownerId}`
    const id = this.#groupIds.get(key) ?? this.groups.length
    this.#groupIds.set(key, id)
    this.groups[id] ??= { placement: { kind, investigationId, ownerId, tlp }, passages: 0 }
    return id
  }

  #assign(slots: number[], held: Held | undefined) {
    const groupId = held ? this.#groupFor(held.record) : 0
    const to = this.groups[groupId]
    if (to && held) {
      to.ideal ??= { ...held.record, id: '', threadId: undefined, tags: [] }
      to.ideal.time = Math.max(to.ideal.time, held.record.time)
      to.ideal.importance = Math.max(to.ideal.importance, held.record.importance)
    }
    for (const slot of slots) {
      const from = this.groups[this.groupOf[slot] ?? 0]
      if (from) from.passages--
      if (to) to.passages++
      this.groupOf[slot] = groupId
      this.owners[slot] = held
    }
  }

  /** Gives the passage's slot. No search finds it until a record is put with that slot. */
  addPassage({ terms, length }: Analysed): number {
    const slot = this.#free.pop() ?? this.owners.push(undefined) - 1
    this.groupOf = withRoom(this.groupOf, slot + 1)
    this.lengths = withRoom(this.lengths, slot + 1)
    this.addresses = withRoom(this.addresses, slot + 1)
    if (slot >= this.scales.length) {
      const longer = new Float32Array(this.addresses.length)
      longer.set(this.scales)
      this.scales = longer
    }
    this.lengths[slot] = length
    this.postings.add(slot, terms)
    return slot
  }

  #unthread(held: Held) {
    const { threadId = '', position } = held.record
    const thread = this.threads.get(threadId)
    if (thread?.get(position) === held) thread.delete(position)
    if (thread?.size === 0) this.threads.delete(threadId)
  }

  /** A record that is put again with the slots that it has keeps its postings and vectors. */
  put(held: Held) {
    const { id, threadId, position } = held.record
    const before = this.records.get(id)
    if (before?.slots === held.slots) this.#unthread(before)
    else this.remove(id)
    this.#assign(held.slots, held)
    this.records.set(id, held)
    if (threadId) this.threads.set(threadId, (this.threads.get(threadId) ?? new Map()).set(position, held))
  }

  remove(id: string) {
    const held = this.records.get(id)
    if (!held) return
    this.records.delete(id)
    this.#unthread(held)
    this.#assign(held.slots, undefined)
    for (const slot of held.slots) {
      this.#release(slot)
      this.#removed.push(slot)
    }
  }

  /** A slot is used again only after its postings are gone. */
  sweep() {
    if (this.#removed.length === 0 || this.#removed.length < this.owners.length * SWEEP_AT) return
    this.postings.sweep(this.groupOf)
    for (const slot of this.#removed) this.#free.push(slot)
    this.#removed = []
  }

  #release(slot: number) {
    const address = this.addresses[slot]
    if (address) this.#arena?.release(address)
    this.addresses[slot] = 0
  }

  /** Lets go of every vector, and stores later ones in this arena. */
  useArena(arena: VectorArena | undefined) {
    for (let slot = 0; slot < this.owners.length; slot++) this.#release(slot)
    this.#arena = arena
  }

  setVectors(slots: number[], vectors: QuantisedVector[]) {
    for (const [passage, { values, scale }] of vectors.entries()) {
      const slot = slots[passage]
      if (slot === undefined || !this.#arena) continue
      this.#release(slot)
      this.addresses[slot] = this.#arena.store(values)
      this.scales[slot] = scale
    }
  }

  /** 1 for each group that the scope covers. */
  visibleGroups({ kinds, visible, within }: Scope): Uint8Array {
    return Uint8Array.from(this.groups, ({ placement }) =>
      placement &&
      kinds.includes(placement.kind) &&
      (!within || within.includes(placement.investigationId)) &&
      isVisible(visible, placement)
        ? 1
        : 0,
    )
  }
}
