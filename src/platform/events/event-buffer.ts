import type { EventPage, LoggedEvent } from './event-log.ts'

const MAX_CHARACTERS = 16 * 1024 * 1024
const PAGE_LENGTH = 512

/** The newest events of one stream. Readers hold a position and no queue, so a slow one costs nothing. */
export class EventBuffer {
  #events: LoggedEvent[] = []
  #waiting = new Set<() => void>()
  readonly #maxLength: number
  characters = 0
  readers = 0
  dropped = false
  /** False for a copy of a stream that another replica writes. */
  written = false
  appendedAt = Date.now()

  constructor(maxLength: number) {
    this.#maxLength = maxLength
  }

  get head() {
    return this.#events.at(-1)
  }

  push(event: LoggedEvent) {
    const { head } = this
    if (this.dropped || (head && (head.last || event.seq <= head.seq))) return false
    this.#events.push(event)
    this.characters += event.payload.length
    while (
      this.#events.length > this.#maxLength ||
      (this.characters > MAX_CHARACTERS && this.#events.length > 1)
    )
      this.characters -= this.#events.shift()?.payload.length ?? 0
    this.appendedAt = Date.now()
    this.wake()
    return true
  }

  /** A page never spans a gap, so that `missed` is exact. */
  pageAfter(after: number): EventPage {
    const start = this.#indexAfter(after)
    const events = this.#events.slice(start, start + PAGE_LENGTH)
    const first = events[0]?.seq ?? after + 1
    const gap = events.findIndex((event, index) => event.seq !== first + index)
    return { events: gap < 0 ? events : events.slice(0, gap), missed: first - after - 1 }
  }

  #indexAfter(seq: number) {
    let [low, high] = [0, this.#events.length]
    while (low < high) {
      const middle = (low + high) >>> 1
      if ((this.#events[middle]?.seq ?? 0) > seq) high = middle
      else low = middle + 1
    }
    return low
  }

  drop() {
    this.dropped = true
    this.#events = []
    this.characters = 0
    this.wake()
  }

  wake() {
    if (!this.#waiting.size) return
    const waiting = this.#waiting
    this.#waiting = new Set()
    for (const resume of waiting) resume()
  }

  async *read(after: number, signal: AbortSignal): AsyncGenerator<EventPage, void> {
    let position = after
    let resume = () => {}
    const onAbort = () => resume()
    signal.addEventListener('abort', onAbort)
    try {
      for (let waited = false; !signal.aborted && !this.dropped; ) {
        const page = this.pageAfter(position)
        if (!page.events.length && this.head?.last) return
        if (page.events.length || waited) {
          position = page.events.at(-1)?.seq ?? position
          waited = false
          yield page
        } else {
          await new Promise<void>((resolve) => {
            resume = resolve
            this.#waiting.add(resolve)
          })
          waited = true
        }
      }
    } finally {
      signal.removeEventListener('abort', onAbort)
    }
  }
}
