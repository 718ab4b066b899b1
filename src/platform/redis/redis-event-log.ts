import type { EventBuffer } from '../events/event-buffer.ts'
import type { EventLog, EventLogBounds } from '../events/event-log.ts'
import type { LocalEventLog } from '../events/local-event-log.ts'
import type { Notices } from '../notices/notices.ts'
import type { RedisLink } from './redis-link.ts'
import { RANGE_LENGTH, redisStreams } from './redis-streams.ts'

const APPENDED = 'events:appended'
const DROPPED = 'events:dropped'
const RETRY_MS = 500

/** Runs one task at a time for each buffer. Calls made while it runs share one further run. */
function oneAtATime(task: (stream: string, buffer: EventBuffer) => Promise<void>) {
  const running = new Map<EventBuffer, { done: Promise<void>; again: boolean }>()
  return (stream: string, buffer: EventBuffer) => {
    const current = running.get(buffer)
    if (current) {
      current.again = true
      return current.done
    }
    const state = { again: true, done: Promise.resolve() }
    running.set(buffer, state)
    state.done = state.done.then(async () => {
      while (state.again) {
        state.again = false
        // Redis is away, and the retry timer comes back to it.
        await task(stream, buffer).catch(() => {})
      }
      running.delete(buffer)
    })
    return state.done
  }
}

/**
 * Readers always read this replica's buffer. The writer's buffer is copied to Redis, and another replica
 * keeps one copy of it for all its readers. So an outage delays only remote readers, and loses nothing.
 */
export function shareEventLog(
  local: LocalEventLog,
  link: RedisLink,
  notices: Notices,
  bounds: EventLogBounds,
): EventLog {
  const streams = redisStreams(link, bounds)
  /** How far Redis is known to hold each buffer that this replica writes. */
  const stored = new WeakMap<EventBuffer, number>()

  const push = oneAtATime(async (stream, buffer) => {
    for (;;) {
      const position = stored.get(buffer) ?? 0
      const { events } = buffer.pageAfter(position)
      if (!events.length) return
      stored.set(buffer, await streams.append(stream, position, events))
      notices.publish(APPENDED, stream)
    }
  })

  const pull = oneAtATime(async (stream, buffer) => {
    for (let more = true; more && !buffer.dropped; ) {
      const events = await streams.range(stream, buffer.head?.seq ?? 0)
      for (const event of events) buffer.push(event)
      more = events.length === RANGE_LENGTH
    }
  })

  const isRemote = (buffer: EventBuffer) => !buffer.written && !buffer.head?.last

  async function catchUp(stream: string) {
    const buffer = local.bufferOf(stream)
    buffer.readers++
    if (isRemote(buffer)) await pull(stream, buffer)
    buffer.readers--
  }

  function synchronise() {
    return Promise.all(
      [...local.buffers].flatMap(([stream, buffer]) => {
        if (buffer.written && (stored.get(buffer) ?? 0) < (buffer.head?.seq ?? 0)) return push(stream, buffer)
        return buffer.readers && isRemote(buffer) ? pull(stream, buffer) : []
      }),
    )
  }
  const timer = setInterval(() => link.isUp && synchronise(), RETRY_MS).unref()

  notices.subscribe(DROPPED, (stream) => local.drop([stream]))
  notices.subscribe(APPENDED, (stream) => {
    const buffer = local.buffers.get(stream)
    if (buffer?.readers && isRemote(buffer)) void pull(stream, buffer)
  })

  return {
    append(stream, event) {
      local.append(stream, event)
      if (link.isUp) void push(stream, local.bufferOf(stream))
    },
    async head(stream) {
      await catchUp(stream)
      return local.head(stream)
    },
    async *read(stream, after, signal) {
      await catchUp(stream)
      yield* local.read(stream, after, signal)
    },
    async drop(dropped) {
      await local.drop(dropped)
      await streams.delete(dropped)
      for (const stream of dropped) notices.publish(DROPPED, stream)
    },
    async close() {
      clearInterval(timer)
      await synchronise()
      await local.close()
    },
  }
}
