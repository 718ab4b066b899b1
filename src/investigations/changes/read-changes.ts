import type { JournalEntry } from '../../generated/prisma/client.ts'
import type { ChangeFeed } from '../../journal/change-feed.ts'

const BATCH = 500

/**
 * A tenant's changes after a seq, in batches, until the signal aborts. A reader who keeps up is fed
 * from memory; one who falls behind holds nothing, and reads on from the journal.
 */
export async function* readChanges(feed: ChangeFeed, tenantId: string, after: number, signal: AbortSignal) {
  let position = after
  /** Every change after `heardFrom` that the feed has delivered. */
  let heard: JournalEntry[] = []
  let heardFrom = feed.position(tenantId)
  let wake = () => {}
  const onAbort = () => wake()
  signal.addEventListener('abort', onAbort)
  const unsubscribe = feed.subscribe((tenant, changes) => {
    if (tenant !== tenantId) return
    const fits = heard.length + changes.length <= BATCH
    heard = fits ? [...heard, ...changes] : []
    if (!fits) heardFrom = feed.position(tenantId)
    wake()
  })

  async function next() {
    if (position < heardFrom) {
      const target = heardFrom
      const batch = await feed.after(tenantId, position, BATCH)
      position = batch.at(-1)?.seq ?? target
      return batch
    }
    const batch = heard.filter((entry) => entry.seq > position)
    heard = []
    heardFrom = feed.position(tenantId)
    position = Math.max(position, heardFrom)
    return batch
  }

  try {
    while (!signal.aborted) {
      if (position >= feed.position(tenantId)) {
        await new Promise<void>((resolve) => {
          wake = resolve
        })
      } else yield await next()
    }
  } finally {
    unsubscribe()
    signal.removeEventListener('abort', onAbort)
  }
}
