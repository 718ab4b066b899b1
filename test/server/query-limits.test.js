import assert from 'node:assert/strict'
import { after, describe, it } from 'node:test'
import { getIntrospectionQuery } from 'graphql'
import { auditServer } from 'graphql-http'
import { eventually } from '../support/eventually.js'
import { startServer } from '../support/server.js'
import { codeOf, metric, openSocket, post } from './wire.js'

const server = await startServer({
  env: {
    CASEMIND_RATE_LIMITS: 'on',
    CASEMIND_MAX_BODY_BYTES: '2000000',
    CASEMIND_MAX_MESSAGE_BYTES: '500000',
    CASEMIND_MAX_SUBSCRIPTIONS_PER_CONNECTION: '2',
    CASEMIND_MAX_SUBSCRIPTIONS_PER_KEY: '3',
  },
})
after(server.close)
const { admin, user } = await server.tenant()
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index))
const CHANGES = 'subscription { changes { cursor } }'

describe('the default limits', () => {
  it("pass graphql-http's whole audit", async () => {
    const results = await auditServer({ url: `${server.url}/graphql` })
    assert.ok(results.length >= 60)
    assert.deepEqual(
      results.filter(({ status }) => status !== 'ok').map(({ name, reason }) => `${name}: ${reason}`),
      [],
    )
  })

  it('let anyone introspect', async () => {
    assert.ok(
      (await server.as().gql(getIntrospectionQuery({ inputValueDeprecation: true }))).types.length > 20,
    )
  })

  it('take pages of 100 with nested lists', async () => {
    const query = `{ investigations(first: 100) { totalCount nodes {
      timeline(first: 100) { nodes { id } } hypotheses(first: 100) { nodes { id } } evidence(first: 100) { nodes { id } }
      entities(first: 100) { nodes { investigation { id } } } } } }`
    assert.equal((await admin.gql(query)).totalCount, 0)
  })

  it('take 3,000 quick requests under one key', async () => {
    const script = await user('ANALYST')
    const lane = async () => {
      for (let sent = 0; sent < 150; sent++) assert.equal((await script.gql('{ me { id } }')).id, script.id)
    }
    await Promise.all(times(20, lane))
  })
})

describe('an operation over a limit', () => {
  const nested = (levels, size) =>
    `${`entities(first: ${size}) { nodes { investigation { `.repeat(levels)} id ${'} } } '.repeat(levels)}`
  const doubling = times(30, (n) => `fragment f${n} on Query { ...f${n + 1} ...f${n + 1} }`).join(' ')
  const cases = [
    ['depth', `{ investigations(first: 1) { nodes { ${nested(5, 1)} } } }`],
    [
      'depth',
      `{ investigations(first: 1) { nodes { ...deep } } } fragment deep on Investigation { ${nested(5, 1)} }`,
    ],
    ['aliases', `{ ${times(101, (n) => `a${n}: me { id }`).join(' ')} }`],
    ['fields', `{ me { ${'id '.repeat(3000)} } }`],
    ['fragments', `{ ...f0 } ${doubling} fragment f30 on Query { __typename }`],
    ['cost', `{ investigations(first: 100) { nodes { ${nested(2, 100)} } } }`],
    ['cost', `query($n: Int) { investigations(first: $n) { nodes { ${nested(1, '$n')} } } }`, { n: 1000 }],
    ['cost', `query($n: Int = 1000) { investigations(last: $n) { edges { node { ${nested(1, '$n')} } } } }`],
    ['nested', `${'{a'.repeat(20_000)}${'}'.repeat(20_000)}`],
    ['tokens', `{ me(a: [${'1 '.repeat(110_000)}]) { id } }`],
    ['nested', '{ me { id } }', { deep: JSON.parse(`${'['.repeat(100)}${']'.repeat(100)}`) }],
  ]
  for (const [index, [word, query, variables]] of cases.entries())
    it(`is refused on both transports, naming ${word} (${index + 1})`, async () => {
      assert.match((await admin.fails('LIMIT_EXCEEDED', query, variables)).message, new RegExp(word))
      await assert.rejects(admin.subscribe(query, variables).next(), { code: 'LIMIT_EXCEEDED' })
    })
})

describe('a wrong request', () => {
  it('is BAD_USER_INPUT, whichever step finds it', async () => {
    const cycle = '{ ...a } fragment a on Query { ...a }'
    for (const query of ['{', '{ nothing }', cycle, 'query a { me { id } } query b { me { id } }'])
      await admin.fails('BAD_USER_INPUT', query)
    await admin.fails('BAD_USER_INPUT', 'query($n: Int) { investigations(first: $n) { totalCount } }', {
      n: 'x',
    })
    const form = new FormData()
    form.set('operations', '{"query":"{ me { id } }"}')
    form.set('map', '{"0":7}')
    assert.equal(
      await codeOf(await fetch(`${server.url}/graphql`, { method: 'POST', body: form })),
      'BAD_USER_INPUT',
    )
  })
})

describe('a large body', () => {
  const padded = (bytes) => ({ query: '{ me { id } }', variables: { padding: 'x'.repeat(bytes) } })

  it('is taken up to the limit, and refused with 413 beyond it', async () => {
    assert.equal(await codeOf(await post(server, admin.key, padded(1_900_000))), undefined)
    const refused = await post(server, admin.key, padded(2_100_000))
    assert.deepEqual([refused.status, await codeOf(refused)], [413, 'LIMIT_EXCEEDED'])
  })

  it('is refused when it comes in chunks with no length', async () => {
    const body = new Blob([JSON.stringify(padded(2_100_000))]).stream()
    const headers = { 'content-type': 'application/json', authorization: `Bearer ${admin.key}` }
    assert.equal(
      (await fetch(`${server.url}/graphql`, { method: 'POST', headers, body, duplex: 'half' })).status,
      413,
    )
  })

  it('is not read from someone who has not signed in', async () => {
    const refused = await post(server, undefined, padded(100_000))
    assert.deepEqual([refused.status, await codeOf(refused)], [401, 'UNAUTHENTICATED'])
  })
})

describe('a socket', () => {
  it('is closed when it stays silent, gives a wrong key, or sends much before signing in', async () => {
    const [silent, wrong, flooding] = await Promise.all(times(3, () => openSocket(server)))
    wrong.signIn('wrong')
    flooding.signIn('x'.repeat(200_000))
    assert.deepEqual(await Promise.all([silent.closed, wrong.closed, flooding.closed]), [4408, 4403, 1006])
  })

  it('is closed for a message over the limit', async () => {
    const { send, closed } = await openSocket(server, admin.key)
    send({ type: 'ping', payload: { padding: 'x'.repeat(600_000) } })
    assert.equal(await closed, 1009)
  })

  it('holds a limited number of subscriptions, as does a key, and gets a place back when one ends', async () => {
    const { send, next, socket } = await openSocket(server, admin.key)
    const open = (count) =>
      eventually(async () => assert.equal(await metric(server, 'casemind_active_subscriptions'), count))
    for (const id of ['a', 'b', 'c']) send({ id, type: 'subscribe', payload: { query: CHANGES } })
    const { id, payload } = await next()
    assert.deepEqual([id, payload[0].extensions.code], ['c', 'LIMIT_EXCEEDED'])
    await open(2)
    send({ id: 'a', type: 'complete' })
    await open(1)
    send({ id: 'd', type: 'subscribe', payload: { query: CHANGES } })
    const stream = admin.subscribe(CHANGES, {}, 'sse')
    const ending = stream.next()
    await open(3)
    await assert.rejects(admin.subscribe(CHANGES, {}, 'sse').next(), { code: 'LIMIT_EXCEEDED' })
    socket.close()
    await Promise.allSettled([stream.close(), ending])
    await open(0)
  })

  it('is not needed to end a subscription that plain JSON cannot carry', async () => {
    assert.equal((await post(server, admin.key, CHANGES, { accept: 'application/json' })).status, 406)
    await eventually(async () => assert.equal(await metric(server, 'casemind_active_subscriptions'), 0))
  })
})
