import assert from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { after, describe, it } from 'node:test'
import { eventually } from '../support/eventually.js'
import { startServer } from '../support/server.js'
import { codeOf, metric, openSocket, post } from './wire.js'

const server = await startServer()
after(server.close)
const { admin } = await server.tenant()
const ME = '{ me { id } }'
const SOC = 'https://soc.example.com'
const byId = (sha256Hash) => ({ extensions: { persistedQuery: { version: 1, sha256Hash } } })

async function allowedOrigins(origin) {
  const headers = {
    origin,
    'access-control-request-method': 'POST',
    'access-control-request-headers': 'authorization',
  }
  const responses = [
    await fetch(`${server.url}/graphql`, { method: 'OPTIONS', headers }),
    await post(server, admin.key, ME, { origin }),
  ]
  return responses.map((response) => response.headers.get('access-control-allow-origin'))
}

describe('a server with default settings', () => {
  it('lets no other origin read a response', async () => {
    assert.deepEqual(await allowedOrigins(SOC), [null, null])
  })

  it('asks for the text of an operation that it does not know', async () => {
    const { errors } = await (await post(server, admin.key, byId('unknown'))).json()
    assert.equal(errors[0].message, 'PersistedQueryNotFound')
    assert.equal(await codeOf(await post(server, admin.key, { query: ME, ...byId('unknown') })), undefined)
  })

  it('serves GraphiQL, and refuses a mutation by GET', async () => {
    assert.match(
      await (await fetch(`${server.url}/graphql`, { headers: { accept: 'text/html' } })).text(),
      /<title>Casemind/,
    )
    const query = new URLSearchParams({ query: 'mutation { __typename }' })
    assert.equal((await fetch(`${server.url}/graphql?${query}`)).status, 405)
  })

  it('cuts open streams when it stops, so that their clients reconnect', async () => {
    const query = 'subscription { changes { cursor } }'
    const { send, closed } = await openSocket(server, admin.key)
    send({ id: '1', type: 'subscribe', payload: { query } })
    const stream = await post(server, admin.key, query, { accept: 'text/event-stream' })
    await eventually(async () => assert.equal(await metric(server, 'casemind_active_subscriptions'), 2))
    await Promise.all([server.app.close(), assert.rejects(stream.text(), /terminated/)])
    assert.equal(await closed, 1001)
  })
})

describe('a server with origins, persisted operations and a metrics token', () => {
  const file = join(server.env.CASEMIND_DATA_DIR, 'operations.json')

  it('does not start without a readable list', async () => {
    await assert.rejects(
      server.restart({ CASEMIND_PERSISTED_OPERATIONS: file }),
      /CASEMIND_PERSISTED_OPERATIONS must be/,
    )
    writeFileSync(file, JSON.stringify({ who: ME }))
    await server.restart({
      CASEMIND_PERSISTED_OPERATIONS_ONLY: 'on',
      CASEMIND_CORS_ORIGINS: `${SOC}, https://other.example.com`,
      CASEMIND_METRICS_TOKEN: 'a-token-for-prometheus',
    })
  })

  it('lets the listed origins in, and no other', async () => {
    assert.deepEqual(await allowedOrigins(SOC), [SOC, SOC])
    assert.deepEqual(await allowedOrigins(`${SOC}.example.net`), [null, null])
  })

  it('runs listed operations by id or text on both transports, and others only for the operator', async () => {
    assert.deepEqual(await (await post(server, admin.key, byId('who'))).json(), {
      data: { me: { id: admin.id } },
    })
    const { send, next } = await openSocket(server, admin.key)
    send({ id: '1', type: 'subscribe', payload: { query: '', ...byId('who') } })
    assert.equal((await next()).payload.data.me.id, admin.id)
    await admin.gql(ME)
    await admin.fails('FORBIDDEN', '{ me { name } }')
    await assert.rejects(admin.subscribe('{ me { name } }').next(), { code: 'FORBIDDEN' })
    await server.operator.gql('{ me { name } }')
  })

  it('shows metrics for the token alone', async () => {
    const status = async (token) =>
      (await fetch(`${server.url}/metrics`, { headers: { authorization: `Bearer ${token}` } })).status
    assert.deepEqual([await status(admin.key), await status('a-token-for-prometheus')], [401, 200])
  })
})
