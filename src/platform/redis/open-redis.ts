import type { Config } from '../config.ts'
import type { LocalEventLog } from '../events/local-event-log.ts'
import type { Notices } from '../notices/notices.ts'
import type { Logger } from '../telemetry/logger.ts'
import type { Metrics } from '../telemetry/metrics.ts'
import { redisCacheStore } from './redis-cache-store.ts'
import { redisCounter } from './redis-counter.ts'
import { shareEventLog } from './redis-event-log.ts'
import { openRedisLink } from './redis-link.ts'
import { relayNotices } from './redis-notices.ts'

/** Extends the process's own event log and notices to every replica. */
export async function openRedis(
  url: string,
  config: Config,
  local: { log: Logger; metrics: Metrics; events: LocalEventLog; notices: Notices },
) {
  const link = await openRedisLink(new URL(url), config, local)
  const notices = await relayNotices(local.notices, link)
  const events = shareEventLog(local.events, link, notices, config)
  return {
    link,
    notices,
    events,
    cacheStore: redisCacheStore(link),
    openCounter: redisCounter(link),
    async close() {
      await events.close()
      await notices.close()
      link.close()
    },
  }
}
