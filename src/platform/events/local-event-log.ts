import type { Metrics } from '../telemetry/metrics.ts'
import { EventBuffer } from './event-buffer.ts'
import type { EventLog, EventLogBounds } from './event-log.ts'

const QUIET_MS = 1000
/** Beyond this, the oldest ended streams go before their time. */
const MAX_TOTAL_CHARACTERS = 48 * 1024 * 1024
/** A run may be quiet for long while it waits for approval. */
export const UNENDED_LIFETIME_MS = 24 * 3_600_000

export interface LocalEventLog extends EventLog {
  /** In the order in which the streams began. */
  readonly buffers: ReadonlyMap<string, EventBuffer>
  bufferOf(stream: string): EventBuffer
}

export function createLocalEventLog(bounds: EventLogBounds, metrics: Metrics): LocalEventLog {
  const buffers = new Map<string, EventBuffer>()

  function bufferOf(stream: string) {
    const buffer = buffers.get(stream) ?? new EventBuffer(bounds.eventLogLength)
    buffers.set(stream, buffer)
    return buffer
  }

  function sweep() {
    timer.unref()
    let total = 0
    for (const buffer of buffers.values()) total += buffer.characters
    for (const [stream, buffer] of buffers) {
      const quietFor = Date.now() - buffer.appendedAt
      const expired =
        buffer.written && !buffer.head?.last
          ? quietFor > UNENDED_LIFETIME_MS
          : !buffer.head || quietFor > bounds.eventLogLifetime || total > MAX_TOTAL_CHARACTERS
      if (buffer.readers) {
        timer.ref()
        if (quietFor >= QUIET_MS) buffer.wake()
      } else if (expired) {
        buffers.delete(stream)
        total -= buffer.characters
      }
    }
  }
  const timer = setInterval(sweep, QUIET_MS).unref()

  async function drop(streams: string[]) {
    for (const stream of streams) {
      buffers.get(stream)?.drop()
      buffers.delete(stream)
    }
  }

  return {
    buffers,
    bufferOf,
    drop,
    append(stream, event) {
      const buffer = bufferOf(stream)
      if (buffer.push(event)) buffer.written = true
    },
    head: async (stream) => buffers.get(stream)?.head,
    async *read(stream, after, signal) {
      const buffer = bufferOf(stream)
      buffer.readers++
      // The timer keeps the process alive only while a reader waits for it.
      timer.ref()
      try {
        for await (const page of buffer.read(after, signal)) {
          if (page.missed) metrics.streamGaps.inc()
          yield page
        }
      } finally {
        buffer.readers--
      }
    },
    async close() {
      clearInterval(timer)
      await drop([...buffers.keys()])
    },
  }
}
