import { LRUCache } from 'lru-cache'

const MAX_TAGS = 50_000

/**
 * Remembers when each tag was last invalidated, on a counter. Comparing that with the time at which a
 * load began also catches a value that was invalidated while it loaded, before its tags were known.
 */
export class TagClock {
  now = 0
  /** Anything older than this is stale, because a tag that might say so has been forgotten. */
  #floor = 0
  readonly #invalidatedAt = new LRUCache<string, number>({
    max: MAX_TAGS,
    dispose: (time, _tag, reason) => {
      if (reason === 'evict') this.#floor = Math.max(this.#floor, time)
    },
  })

  invalidate(tags: Iterable<string>) {
    this.now++
    for (const tag of tags) this.#invalidatedAt.set(tag, this.now)
  }

  holds(since: number, tags: readonly string[]) {
    return since >= this.#floor && tags.every((tag) => (this.#invalidatedAt.peek(tag) ?? 0) <= since)
  }
}
