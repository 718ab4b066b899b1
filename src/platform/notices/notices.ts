import type { Logger } from '../telemetry/logger.ts'

/**
 * Short hints to every replica, this one too. They hold ids, never text. A notice to another replica is
 * lost while Redis is down, so what it announces must also be in PostgreSQL, where a slow poll finds it.
 */
export interface Notices {
  /** Never throws and never waits. This replica's listeners have run when it returns. */
  publish(channel: string, message: string): void
  /** Returns the function that unsubscribes. */
  subscribe(channel: string, listener: (message: string) => unknown): () => void
}

export function createLocalNotices(log: Logger): Notices {
  const channels = new Map<string, Set<(message: string) => Promise<void>>>()
  return {
    publish(channel, message) {
      for (const deliver of [...(channels.get(channel) ?? [])]) void deliver(message)
    },
    subscribe(channel, listener) {
      async function deliver(message: string) {
        try {
          await listener(message)
        } catch (err) {
          log.error({ err, channel }, 'A notice listener failed')
        }
      }
      const listeners = channels.get(channel) ?? new Set()
      channels.set(channel, listeners.add(deliver))
      return () => {
        if (listeners.delete(deliver) && !listeners.size) channels.delete(channel)
      }
    },
  }
}
