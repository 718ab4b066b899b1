// The load generator's clients. They are as light as can be, since they share the machine with the server.
import { once } from 'node:events'
import { Pool } from 'undici'
import WebSocket from 'ws'

export function httpClient(url, key) {
  const pool = new Pool(url, { connections: 32, headersTimeout: 0 })
  const headers = { 'content-type': 'application/json', authorization: `Bearer ${key}` }
  return async (query, variables) => {
    const { body } = await pool.request({
      path: '/graphql',
      method: 'POST',
      headers,
      body: JSON.stringify({ query, variables }),
    })
    const { data, errors } = await body.json()
    if (errors) throw new Error(JSON.stringify(errors[0]))
    return Object.values(data)[0]
  }
}

/** One graphql-ws connection with one subscription. `ended` resolves when the server completes it. */
export async function subscribe(url, key, payload, onEvent) {
  const socket = new WebSocket(`${url.replace('http', 'ws')}/graphql`, 'graphql-transport-ws')
  await once(socket, 'open')
  socket.send(JSON.stringify({ type: 'connection_init', payload: { authorization: `Bearer ${key}` } }))
  await once(socket, 'message')
  socket.send(JSON.stringify({ id: '1', type: 'subscribe', payload }))
  const ended = new Promise((resolve, reject) => {
    socket.on('close', resolve).on('message', (bytes) => {
      const { type, payload: body } = JSON.parse(bytes)
      if (type === 'error' || body?.errors) reject(new Error(JSON.stringify(body)))
      else if (type === 'next') onEvent(Object.values(body.data)[0])
      else if (type === 'complete') socket.close()
    })
  })
  return { ended, close: () => socket.close() }
}
