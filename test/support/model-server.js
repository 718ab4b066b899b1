// A loopback stand-in for an OpenAI-compatible server. It records every request and replies as scripted.
//
// A chat reply is a string, or an object with any of:
//   text        a string (streamed word by word), or an array or async iterable of pieces
//   json        a value, sent as JSON text
//   toolCalls   [{ name, arguments, id? }]; arguments are a value or raw text
//   finish      the finish reason; null ends the stream without one
//   chunks      raw stream chunks, sent in place of all of the above
//   usage       { prompt_tokens, completion_tokens }
//   status      an HTTP error, with optional `headers` and `message`
// It may also be a promise, or a function of the recorded request that returns one of these.
import { EventEmitter, once } from 'node:events'
import { createServer } from 'node:http'
import { json } from 'node:stream/consumers'
import { crc32 } from 'node:zlib'

/** A unit vector in which texts that share words are close. */
function embed(text, dimensions = 384) {
  const vector = new Array(dimensions).fill(0)
  for (const word of text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['']) {
    const hash = crc32(word)
    vector[(hash >>> 1) % dimensions] += hash & 1 ? 1 : -1
  }
  const length = Math.hypot(...vector) || 1
  return vector.map((value) => value / length)
}

/** A promise that the test settles, to hold a reply until it is ready: `await held; held.open()`. */
export function gate() {
  let open
  const opened = new Promise((resolve) => {
    open = resolve
  })
  return Object.assign(opened, { open })
}

export const chunk = (delta, finish = null) => ({ choices: [{ index: 0, delta, finish_reason: finish }] })

function sendJson(response, status, body, headers) {
  response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(JSON.stringify(body))
}

const textOf = (reply) => (reply.json === undefined ? (reply.text ?? '') : JSON.stringify(reply.json))
const finishOf = ({ finish, toolCalls }) =>
  finish === undefined ? (toolCalls ? 'tool_calls' : 'stop') : finish

const callsOf = ({ toolCalls }, requestNumber) =>
  toolCalls?.map(({ id, name, arguments: given = {} }, index) => ({
    index,
    id: id ?? `call_${requestNumber}_${index}`,
    type: 'function',
    function: { name, arguments: typeof given === 'string' ? given : JSON.stringify(given) },
  }))

async function* chunksOf(reply, request) {
  const text = textOf(reply)
  yield chunk({ role: 'assistant', content: '' })
  for await (const content of typeof text === 'string' ? (text.match(/\s*\S+|\s+/g) ?? []) : text)
    yield chunk({ content })
  for (const { function: call, ...head } of callsOf(reply, request.number) ?? []) {
    yield chunk({
      tool_calls: [{ ...head, function: { name: call.name, arguments: call.arguments.slice(0, 5) } }],
    })
    yield chunk({ tool_calls: [{ index: head.index, function: { arguments: call.arguments.slice(5) } }] })
  }
  if (finishOf(reply)) yield chunk({}, finishOf(reply))
  if (reply.usage && request.body.stream_options?.include_usage) yield { choices: [], usage: reply.usage }
}

async function sendChat(response, reply, request) {
  if (!request.body.stream) {
    const message = { role: 'assistant', content: textOf(reply), tool_calls: callsOf(reply, request.number) }
    const choices = [{ index: 0, message, finish_reason: finishOf(reply) }]
    return sendJson(response, 200, { object: 'chat.completion', choices, usage: reply.usage })
  }
  response.writeHead(200, { 'content-type': 'text/event-stream' })
  for await (const data of reply.chunks ?? chunksOf(reply, request)) {
    if (response.destroyed) return
    response.write(`data: ${JSON.stringify(data)}\n\n`)
  }
  response.end('data: [DONE]\n\n')
}

function sendEmbeddings(response, reply, { body }, dimensions) {
  const base64 = body.encoding_format === 'base64' && !reply.floats
  const data = [body.input].flat().map((text, index) => {
    const vector = embed(text, reply.dimensions ?? body.dimensions ?? dimensions)
    const embedding = base64 ? Buffer.from(Float32Array.from(vector).buffer).toString('base64') : vector
    return { object: 'embedding', index, embedding }
  })
  sendJson(response, 200, { object: 'list', model: body.model, data })
}

/**
 * Requests are of three kinds: `run` (a streamed chat), `completion` (an unstreamed chat, which is
 * background work) and `embeddings`. Each kind has a queue of scripted replies, then a standing reply.
 * An embeddings reply takes `status`, `dimensions`, and `floats` (ignore `encoding_format`).
 */
export async function startModelServer({ dimensions = 384, port = 0 } = {}) {
  const arrivals = new EventEmitter().setMaxListeners(0)
  const requests = []
  let queues
  let standing

  function reset() {
    requests.length = 0
    queues = { run: [], completion: [], embeddings: [] }
    standing = { run: 'This is the answer.', completion: '{}', embeddings: {} }
  }

  async function answer(incoming, response) {
    const body = await json(incoming)
    const kind = incoming.url.includes('/embeddings') ? 'embeddings' : body.stream ? 'run' : 'completion'
    // `closed` resolves to true if the client hung up before the reply was complete.
    const closed = once(response, 'close').then(() => !response.writableEnded)
    const request = {
      kind,
      number: requests.length,
      url: incoming.url,
      headers: incoming.headers,
      body,
      closed,
    }
    requests.push(request)
    arrivals.emit('request')
    const next = queues[kind].shift() ?? standing[kind]
    const given = (await (typeof next === 'function' ? next(request) : next)) ?? {}
    const reply = typeof given === 'string' ? { text: given } : given
    if (reply.status)
      return sendJson(
        response,
        reply.status,
        { error: { message: reply.message ?? 'Refused.' } },
        reply.headers,
      )
    return (kind === 'embeddings' ? sendEmbeddings : sendChat)(response, reply, request, dimensions)
  }

  reset()
  // A scripted reply that throws cuts the connection, as a crashing server would.
  const server = createServer((incoming, response) =>
    answer(incoming, response).catch(() => response.destroy()),
  )
  await once(server.listen(port, '127.0.0.1'), 'listening')
  const address = server.address()

  return {
    url: `http://127.0.0.1:${address.port}/v1`,
    port: address.port,
    requests,
    requestsOf: (kind) => requests.filter((request) => request.kind === kind),
    /** Queues one reply for each of the next requests of a kind. */
    script: (kind, ...replies) => queues[kind].push(...replies),
    /** Sets the reply to requests of a kind for when its queue is empty. */
    always(kind, reply) {
      standing[kind] = reply
    },
    /** The first request, past or still to come, that passes the test. */
    async waitForRequest(matches) {
      while (!requests.some(matches)) await once(arrivals, 'request')
      return requests.find(matches)
    },
    reset,
    close: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  }
}
