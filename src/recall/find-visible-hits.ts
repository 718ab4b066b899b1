import type { Actor } from '../access/actor.ts'
import { hasCode } from '../platform/errors.ts'
import { loadHits, type RecallHit } from './load-hits.ts'
import { findHits, type Inquiry } from './ranking/find-hits.ts'
import { best } from './ranking/ranker.ts'
import type { RecallServices } from './recall-services.ts'
import { recentIndex } from './recent-index.ts'
import type { SearchIndex } from './search-index.ts'

const WIDENINGS = 3

/** Whether the work ended in time. It goes on either way. */
function endsWithin(ms: number, work: Promise<void>) {
  let timer: NodeJS.Timeout
  const late = new Promise<boolean>((resolve) => {
    timer = setTimeout(resolve, ms, false)
  })
  return Promise.race([work.then(() => true), late]).finally(() => clearTimeout(timer))
}

/** A memory learned from a message says nothing new beside that message. */
function withoutEchoes(hits: RecallHit[], limit: number) {
  const lacking = (originals: RecallHit[]) => {
    const ids = new Set(originals.map(({ id }) => id))
    return hits.filter(({ document }) => !ids.has(document.repeats ?? ''))
  }
  return lacking(best(lacking(hits), limit))
}

/** When some of the index's hits are refused by the database, or repeat others, the next best take their place. */
async function fill(services: RecallServices, actor: Actor, index: SearchIndex, inquiry: Inquiry) {
  for (let limit = inquiry.limit, round = 0; ; limit *= 4, round++) {
    const ranked = await findHits(index, { ...inquiry, limit })
    const hits = withoutEchoes(await loadHits(services, actor, inquiry.scope.visible, ranked), inquiry.limit)
    if (hits.length >= inquiry.limit || ranked.length < limit || round === WIDENINGS) return hits
  }
}

/** Searches the tenant's index once it has caught up, or a stand-in for it. Adds what was missing to `degraded`. */
export async function findVisibleHits(
  services: RecallServices,
  actor: Actor,
  inquiry: Inquiry,
  degraded: Set<string>,
): Promise<RecallHit[]> {
  const { config } = services
  const { index, follower, recover } = services.search.of(actor.tenantId)
  try {
    if (!follower.isCurrent() && !(await endsWithin(config.indexWaitMs, follower.catchUp())))
      degraded.add('index')
    return await fill(services, actor, index, inquiry)
  } catch (error) {
    if (!config.weaviateUrl || !hasCode(error, 'UNAVAILABLE')) throw error
    recover()
    degraded.add('weaviate')
    const byKeyword = { ...inquiry, keywords: true, embed: async () => undefined }
    return fill(services, actor, await recentIndex(services, actor, inquiry.scope), byKeyword)
  }
}
