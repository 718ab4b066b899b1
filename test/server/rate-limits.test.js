import assert from 'node:assert/strict'
import { after, describe, it } from 'node:test'
import { startServer } from '../support/server.js'
import { codeOf, metric, openSocket, post } from './wire.js'

const server = await startServer({
  env: {
    CASEMIND_RATE_LIMITS: 'on',
    CASEMIND_RATE_LIMIT_KEY: '15/h+5',
    CASEMIND_RATE_LIMIT_TENANT: '35/h',
    CASEMIND_RATE_LIMIT_CLASSES: '{"memory":"2/h","status":"1/h"}',
    CASEMIND_RATE_LIMIT_ANONYMOUS: '10/h',
    CASEMIND_RATE_LIMIT_FAILED_SIGN_INS: '3/h',
    CASEMIND_TRUSTED_PROXIES: '1',
  },
  classifiers: [({ name }) => (name === 'status' ? 'status' : undefined)],
})
after(server.close)
const ME = '{ me { id } }'
const from = (address) => ({ 'x-forwarded-for': address })

/** How many calls pass, and the refusal that ends them. */
async function exhaust(call) {
  for (let passed = 0; passed < 100; passed++) {
    const refusal = await call().then(
      () => undefined,
      (error) => error,
    )
    if (refusal) return { passed, code: refusal.code, limit: refusal.limit }
  }
  assert.fail('No limit was reached.')
}

describe('rate limits', () => {
  it('give a key its rate and its burst, across HTTP and WebSocket, and then say when to retry', async () => {
    const { admin, user } = await server.tenant()
    const analyst = await user('ANALYST')
    const { send, next } = await openSocket(server, analyst.key)
    assert.deepEqual(await exhaust(() => analyst.gql(ME)), { passed: 19, code: 'RATE_LIMITED', limit: 'key' })

    const response = await post(server, analyst.key, ME)
    assert.equal(response.status, 429)
    assert.ok(Number(response.headers.get('retry-after')) > 3000)
    send({ id: '1', type: 'subscribe', payload: { query: ME } })
    const [{ extensions }] = (await next()).payload
    assert.ok(extensions.code === 'RATE_LIMITED' && extensions.retryAfter > 3000)

    const another = await openSocket(server)
    another.signIn(analyst.key)
    assert.equal(await another.closed, 1013)
    await admin.gql(ME)
    assert.equal(await metric(server, 'casemind_rate_limited_total', 'limit="key"'), 4)
  })

  it("share a tenant's rate between its keys, and spare other tenants", async () => {
    const [{ user }, other] = [await server.tenant(), await server.tenant()]
    const [first, second] = [await user('ANALYST'), await user('ANALYST')]
    await exhaust(() => first.gql(ME))
    assert.deepEqual(await exhaust(() => second.gql(ME)), {
      passed: 10,
      code: 'RATE_LIMITED',
      limit: 'tenant',
    })
    await other.admin.gql(ME)
  })

  it('limit a class apart, also one that a program adds', async () => {
    const { admin } = await server.tenant()
    const recall = '{ recall(input: { query: "x" }) { degraded } }'
    assert.deepEqual(await exhaust(() => admin.gql(recall)), {
      passed: 2,
      code: 'RATE_LIMITED',
      limit: 'memory-class',
    })
    const response = await post(server, admin.key, recall)
    assert.deepEqual([response.status, response.headers.has('retry-after')], [429, true])
    assert.equal((await exhaust(() => admin.gql('{ status { indexLag } }'))).limit, 'status-class')
    await admin.gql(ME)
  })

  it('count every aliased field', async () => {
    const { admin } = await server.tenant()
    await admin.fails('RATE_LIMITED', `{ ${Array.from({ length: 25 }, (_, n) => `a${n}: me { id }`)} }`)
  })

  it('limit anonymous callers by network, whatever they claim to be', async () => {
    let n = 0
    const visit = () => server.as(undefined, from(`192.0.2.${++n}, 2001:db8::${n}`)).gql('{ __typename }')
    assert.deepEqual(await exhaust(visit), { passed: 10, code: 'RATE_LIMITED', limit: 'anonymous' })
    await server.as(undefined, from('2001:db8:1::1')).gql('{ __typename }')
  })

  it('limit failed sign-ins, without locking out a right key at the same address', async () => {
    const newcomer = await (await server.tenant()).user('ANALYST')
    const attempt = async (key, address = '198.51.100.7') =>
      codeOf(await post(server, key, ME, from(address)))
    const codes = []
    for (const guess of [1, 2, 3, 4]) codes.push(await attempt(`guess-${guess}`))
    assert.deepEqual(codes, ['UNAUTHENTICATED', 'UNAUTHENTICATED', 'UNAUTHENTICATED', 'RATE_LIMITED'])
    assert.equal(await attempt(newcomer.key), undefined)
    assert.equal(await attempt('guess', '198.51.100.8'), 'UNAUTHENTICATED')
  })

  it('count failed sign-ins on sockets too', async () => {
    const codes = []
    for (const guess of [1, 2, 3, 4]) {
      const { signIn, closed } = await openSocket(server)
      signIn(`guess-${guess}`)
      codes.push(await closed)
    }
    assert.deepEqual(codes, [4403, 4403, 4403, 1013])
  })
})
