// The instant embedder and chat model that every side shares, in a process of its own.
import { setTimeout as sleep } from 'node:timers/promises'
import { gate, startModelServer } from '../test/support/model-server.js'
import { serve } from './child.js'

const starting = startModelServer()
let held = gate()

async function* tokens(count, intervalMs, wait) {
  if (wait) await held
  for (let sent = 0; sent < count; sent += 1) {
    yield 'token '
    if (intervalMs) await sleep(intervalMs)
  }
}

serve({
  async url() {
    const model = await starting
    setInterval(() => model.requests.splice(0), 200)
    return model.url
  },
  /** With `wait`, the answer starts at `release`. */
  async answerWith({ count, intervalMs = 0, wait = false }) {
    held = gate()
    ;(await starting).always('run', () => ({ text: tokens(count, intervalMs, wait) }))
  },
  release: () => held.open(),
})
