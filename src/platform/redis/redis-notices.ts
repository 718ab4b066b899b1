import { randomUUID } from 'node:crypto'
import { z } from 'zod'
import type { Notices } from '../notices/notices.ts'
import type { RedisLink } from './redis-link.ts'

const envelope = z.tuple([z.string(), z.array(z.tuple([z.string(), z.string()]))])

const ECHO_EVERY_MS = 2000
const MISSED_ECHOES = 3

function parse(text: string) {
  try {
    return envelope.parse(JSON.parse(text))
  } catch {
    return undefined
  }
}

/** Relays notices between replicas, on one Redis channel. */
export async function relayNotices(
  local: Notices,
  link: RedisLink,
): Promise<Notices & { close(): Promise<void> }> {
  const topic = `${link.prefix}notices`
  const self = randomUUID()
  let outbox: [channel: string, message: string][] = []
  let missedEchoes = 0

  async function send() {
    const notices = outbox
    outbox = []
    await link.run((redis) => redis.publish(topic, JSON.stringify([self, notices]))).catch(() => {})
  }

  const listen = () => link.subscriber.subscribe(topic).catch(() => {})
  link.subscriber.on('ready', listen).on('message', (_topic: string, text: string) => {
    const [sender, notices = []] = parse(text) ?? []
    if (sender === self) missedEchoes = 0
    else for (const [channel, message] of notices) local.publish(channel, message)
  })
  if (link.isUp) await link.run(listen).catch(() => {})

  // A subscriber only listens, so it would never learn that its connection has gone dead.
  const echo = setInterval(() => {
    if (!link.isUp) return
    if (++missedEchoes > MISSED_ECHOES) {
      missedEchoes = 0
      link.subscriber.disconnect(true)
    }
    void send()
  }, ECHO_EVERY_MS).unref()

  return {
    subscribe: local.subscribe,
    publish(channel, message) {
      if (outbox.push([channel, message]) === 1) queueMicrotask(send)
      local.publish(channel, message)
    },
    async close() {
      clearInterval(echo)
      await send()
    },
  }
}
