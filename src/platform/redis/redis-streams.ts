import { z } from 'zod'
import type { EventLogBounds, LoggedEvent } from '../events/event-log.ts'
import { UNENDED_LIFETIME_MS } from '../events/local-event-log.ts'
import type { RedisLink } from './redis-link.ts'

// ARGV: the head that the writer expects, the length to keep, the lifetime, then seq, payload and last for each event.
const APPEND = `
local newest = redis.call('XREVRANGE', KEYS[1], '+', '-', 'COUNT', 1)[1]
local head = newest and tonumber(string.match(newest[1], '%d+')) or 0
if newest and newest[2][4] == '1' then return -1 end
if head < tonumber(ARGV[1]) then return head end
for i = 4, #ARGV, 3 do
  if tonumber(ARGV[i]) > head then
    head = tonumber(ARGV[i])
    redis.call('XADD', KEYS[1], 'MAXLEN', ARGV[2], ARGV[i] .. '-0', 'payload', ARGV[i + 1], 'last', ARGV[i + 2])
  end
end
redis.call('PEXPIRE', KEYS[1], ARGV[3])
return head`

export const RANGE_LENGTH = 1000

/** Event logs as Redis Streams, in which an entry's id is its event's number. */
export function redisStreams(link: RedisLink, bounds: EventLogBounds) {
  const keyOf = (stream: string) => `${link.prefix}events:${stream}`
  return {
    /**
     * Returns the stream's head in Redis, or Infinity once the stream has ended there. A head below
     * `expected` means that Redis has lost events, and that nothing was written.
     */
    async append(stream: string, expected: number, events: readonly LoggedEvent[]) {
      const lifetime = Math.ceil(events.at(-1)?.last ? bounds.eventLogLifetime : UNENDED_LIFETIME_MS)
      const fields = events.flatMap(({ seq, payload, last }) => [seq, payload, last ? 1 : 0])
      const head = z
        .number()
        .parse(
          await link.run((redis) =>
            redis.eval(APPEND, 1, keyOf(stream), expected, bounds.eventLogLength, lifetime, ...fields),
          ),
        )
      return head < 0 ? Number.POSITIVE_INFINITY : head
    },
    async range(stream: string, after: number): Promise<LoggedEvent[]> {
      const entries = await link.run((redis) =>
        redis.xrange(keyOf(stream), `${after + 1}`, '+', 'COUNT', RANGE_LENGTH),
      )
      return entries.map(([id, [, payload = '', , last]]) => ({
        seq: Number.parseInt(id, 10),
        payload,
        ...(last === '1' && { last: true }),
      }))
    },
    /** One key at a time, because a cluster refuses a command that spans slots. */
    delete: (streams: string[]) =>
      link.run((redis) => Promise.all(streams.map((stream) => redis.unlink(keyOf(stream))))),
  }
}
