import { once } from 'node:events'
import WebSocket from 'ws'

/** For tests of what a GraphQL client hides: statuses, headers and close codes. */
export const post = (server, key, body, headers = {}) =>
  fetch(`${server.url}/graphql`, {
    method: 'POST',
    headers: {
      'content-type': 'application/json',
      ...(key && { authorization: `Bearer ${key}` }),
      ...headers,
    },
    body: JSON.stringify(typeof body === 'string' ? { query: body } : body),
  })

export const codeOf = async (response) => (await response.json()).errors?.[0].extensions.code

/** A socket that speaks graphql-transport-ws by hand. With a key, it has signed in when this returns. */
export async function openSocket(server, key) {
  const socket = new WebSocket(`${server.url.replace('http', 'ws')}/graphql`, 'graphql-transport-ws')
  const closed = new Promise((resolve) => socket.on('close', resolve).on('error', () => {}))
  const send = (message) => socket.send(JSON.stringify(message))
  const next = async () => JSON.parse((await once(socket, 'message'))[0])
  const signIn = (secret) => send({ type: 'connection_init', payload: { authorization: `Bearer ${secret}` } })
  await once(socket, 'open')
  if (key) {
    signIn(key)
    await next()
  }
  return { socket, closed, send, next, signIn }
}

export const scrape = async (server) => (await fetch(`${server.url}/metrics`)).text()

/** The sum of a metric's series whose labels hold `labels`. */
export async function metric(server, name, labels = '') {
  const lines = (await scrape(server))
    .split('\n')
    .filter((line) => line.split(/[{ ]/)[0] === name && line.includes(labels))
  return lines.reduce((sum, line) => sum + Number(line.split(' ').at(-1)), 0)
}
