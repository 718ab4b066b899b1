/** Keeps the `limit` items of highest priority out of any number, in linear time. */
export function createShortlist<Item>(limit: number) {
  let entries: { item: Item; priority: number }[] = []
  let bar = Number.NEGATIVE_INFINITY

  function cut() {
    entries = entries.sort((a, b) => b.priority - a.priority).slice(0, limit)
    bar = entries[limit - 1]?.priority ?? bar
  }

  return {
    admits: (priority: number) => priority > bar,
    /** Says whether the item was admitted. */
    offer(item: Item, priority: number) {
      if (priority <= bar) return false
      if (entries.push({ item, priority }) >= limit * 2) cut()
      return true
    },
    items() {
      cut()
      return entries.map(({ item }) => item)
    },
  }
}
