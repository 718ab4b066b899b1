import { MOST_REPEATS } from '../ranking/keyword-score.ts'
import { withRoom } from './with-room.ts'

const REPEAT_BITS = 32 - Math.clz32(MOST_REPEATS)

export const slotOf = (posting: number) => posting >>> REPEAT_BITS
export const repeatsOf = (posting: number) => posting & ((1 << REPEAT_BITS) - 1)

const capacityFor = (count: number) => (count < 2 ? count : 2 ** (32 - Math.clz32(count - 1)))

/**
 * For each term, the passages that hold it: four bytes a posting, side by side in one pool. A list
 * that is full moves to the pool's end with twice the room.
 */
export class Postings {
  readonly #ids = new Map<string, number>()
  #starts = new Uint32Array(0)
  #counts = new Uint32Array(0)
  #pool = new Uint32Array(0)
  #end = 0

  of(term: string): Uint32Array {
    const id = this.#ids.get(term)
    return id === undefined ? new Uint32Array(0) : this.#list(id)
  }

  #list(id: number) {
    const start = this.#starts[id] ?? 0
    return this.#pool.subarray(start, start + (this.#counts[id] ?? 0))
  }

  #idOf(term: string) {
    const known = this.#ids.get(term)
    if (known !== undefined) return known
    const id = this.#ids.size
    // A substring keeps the whole text that it was cut from alive, and a copy does not.
    this.#ids.set(term.length > 12 ? Buffer.from(term, 'utf16le').toString('utf16le') : term, id)
    this.#starts = withRoom(this.#starts, id + 1)
    this.#counts = withRoom(this.#counts, id + 1)
    this.#counts[id] = 0
    return id
  }

  /** Takes all of a passage's terms, with repeats. */
  add(slot: number, terms: string[]) {
    for (const term of terms) {
      const id = this.#idOf(term)
      const count = this.#counts[id] ?? 0
      let start = this.#starts[id] ?? 0
      const last = count ? (this.#pool[start + count - 1] ?? 0) : 0
      if (count && slotOf(last) === slot) {
        if (repeatsOf(last) < MOST_REPEATS) this.#pool[start + count - 1] = last + 1
        continue
      }
      if (count === capacityFor(count)) {
        this.#pool = withRoom(this.#pool, this.#end + capacityFor(count + 1))
        this.#pool.copyWithin(this.#end, start, start + count)
        start = this.#starts[id] = this.#end
        this.#end += capacityFor(count + 1)
      }
      this.#pool[start + count] = (slot << REPEAT_BITS) | 1
      this.#counts[id] = count + 1
    }
  }

  /** Drops the postings of slots that are not in use, and the terms that this leaves without any. */
  sweep(inUse: Uint32Array) {
    const pool = new Uint32Array(this.#end)
    let end = 0
    let kept = 0
    for (const [term, id] of this.#ids) {
      let count = 0
      for (const posting of this.#list(id)) if (inUse[slotOf(posting)]) pool[end + count++] = posting
      if (count === 0) {
        this.#ids.delete(term)
        continue
      }
      // Ids rise in the map's order, so this overwrites only what has been read.
      this.#ids.set(term, kept)
      this.#starts[kept] = end
      this.#counts[kept++] = count
      end += capacityFor(count)
    }
    this.#pool = pool
    this.#end = end
  }
}
