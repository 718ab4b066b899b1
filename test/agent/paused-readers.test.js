import assert from 'node:assert/strict'
import { once } from 'node:events'
import { request } from 'node:http'
import { text } from 'node:stream/consumers'
import { test } from 'node:test'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import WebSocket from 'ws'
import { z } from 'zod'
import { defineTool } from '#src/agent/tools/tool.js'
import { gate } from '../support/model-server.js'
import { ask, ofType, pausing, RUN_EVENTS, start, startAssistant, textOf } from './assistant.js'

setFlagsFromString('--expose-gc')
const collectGarbage = runInNewContext('gc')

const MEGABYTE = 2 ** 20
const bulky = defineTool({
  name: 'bulky',
  description: 'Returns half a megabyte.',
  readOnly: true,
  input: z.object({ part: z.int() }),
  run: () => 'word '.repeat(MEGABYTE / 10),
})
const { model, server } = await startAssistant({ tools: [bulky] })
const { admin } = await server.tenant()
const authorization = `Bearer ${admin.key}`

/** Subscribers that stop reading from their sockets at once, which no client library can. Each gives `resume`. */
const PAUSED_READERS = {
  async ws(runId) {
    const socket = new WebSocket(`${server.url.replace('http', 'ws')}/graphql`, 'graphql-transport-ws')
    const send = (message) => socket.send(JSON.stringify(message))
    const [received, started, ended] = [[], gate(), gate()]
    socket.on('message', (data) => {
      const { type, payload } = JSON.parse(data)
      if (type === 'connection_ack')
        send({ id: '1', type: 'subscribe', payload: { query: RUN_EVENTS, variables: { runId } } })
      if (type === 'next' && received.push(payload.data.runEvents) === 1) started.open(socket.pause())
      if (type === 'complete') ended.open(socket.close())
    })
    await once(socket, 'open')
    send({ type: 'connection_init', payload: { authorization } })
    await started
    return () => Promise.all([socket.resume(), ended]).then(() => received)
  },
  async sse(runId) {
    const headers = { authorization, accept: 'text/event-stream', 'content-type': 'application/json' }
    const sent = request(`${server.url}/graphql`, { method: 'POST', headers })
    const [response] = await once(
      sent.end(JSON.stringify({ query: RUN_EVENTS, variables: { runId } })),
      'response',
    )
    return async () =>
      (await text(response)).match(/(?<=^data: )\{.*/gm).map((line) => JSON.parse(line).data.runEvents)
  },
}

function memoryInUse() {
  collectGarbage()
  collectGarbage()
  const { heapUsed, external } = process.memoryUsage()
  return heapUsed + external
}

for (const [transport, pausedReader] of Object.entries(PAUSED_READERS)) {
  test(`a paused reader of 5,000 tokens holds up nobody, and catches up, over ${transport}`, async () => {
    const held = gate()
    const pieces = Array.from({ length: 5000 }, (_, at) => `${at} `)
    model.script('run', pausing(pieces.slice(0, 1), held, pieces.slice(1)))
    const { runId, stream } = await start(admin, 'Count', { transport })
    const resume = await pausedReader(runId)
    held.open()
    assert.equal(textOf(await stream.collect()), pieces.join(''))
    assert.equal(textOf(await resume()), pieces.join(''))

    const late = await admin.subscribe(RUN_EVENTS, { runId }, transport).collect()
    assert.equal(textOf(late), pieces.join(''))
    assert.ok(late.length < 300, 'a reader who is far behind gets tokens joined')
  })

  test(`what paused readers have not read is not held for them, over ${transport}`, async () => {
    const parts = Array.from({ length: 20 }, (_, part) => ({ name: 'bulky', arguments: { part } }))
    model.script('run', { toolCalls: parts })
    const { runId } = await ask(admin, 'Fetch', { view: { visibility: 'MINIMAL' } })
    const readToEnd = async () => (await admin.subscribe(RUN_EVENTS, { runId }, transport).collect()).length
    await readToEnd()

    const before = memoryInUse()
    const readers = await Promise.all(Array.from({ length: 6 }, () => pausedReader(runId)))
    // By the time that a later reader is done, a server that queued would have queued everything.
    await readToEnd()
    const grown = (memoryInUse() - before) / MEGABYTE
    for (const resume of readers) assert.equal(ofType(await resume(), 'ToolEnded').length, parts.length)
    assert.ok(grown < 20, `${grown.toFixed(1)} MB more, with six readers of 10 MB each`)
  })
}
