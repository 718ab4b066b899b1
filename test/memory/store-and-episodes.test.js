import assert from 'node:assert/strict'
import { after, describe, it } from 'node:test'
import { expireMemory } from '#src/memory/expire-memory.js'
import { eventually } from '../support/eventually.js'
import { startModelServer } from '../support/model-server.js'
import { startServer } from '../support/server.js'
import {
  ADD_KNOWLEDGE,
  addKnowledge,
  idsOf,
  jobIn,
  mutation,
  openCase,
  recall,
  remember,
  removeMember,
  startSession,
} from './calls.js'

const model = await startModelServer()
const server = await startServer({
  env: { CASEMIND_EMBEDDINGS: 'openai', CASEMIND_EMBEDDING_BASE_URL: model.url },
})
after(() => server.close().finally(model.close))

const GET = 'query($address: StoreItemAddress!) { storeItem(address: $address) { value } }'
const put = mutation('putStoreItem', '{ id scope namespace key value tlp expiresAt }')
const get = async (client, address) => (await client.gql(GET, { address }))?.value
const remove = (client, address) =>
  client.gql('mutation($address: StoreItemAddress!) { deleteStoreItem(address: $address) }', { address })
const keysUnder = async (client, filter) => {
  const page = await client.gql(
    'query($filter: StoreItemFilter) { storeItems(filter: $filter) { nodes { key } } }',
    { filter },
  )
  return page.nodes.map((item) => item.key)
}
const record = mutation('recordEpisode', '{ id task steps outcome lesson }')
const indexed = (client) =>
  eventually(async () => assert.equal((await client.gql('{ status { indexLag } }')).indexLag, 0))

describe('the store', () => {
  it('puts, replaces, gets and deletes any JSON value', async () => {
    const { admin } = await server.tenant()
    const address = { namespace: ['agent'], key: 'state' }
    const ids = new Set()
    for (const value of [{ steps: [1, null, { done: true }] }, 'text', 0, false, []]) {
      ids.add((await put(admin, { ...address, value })).id)
      assert.deepEqual(await get(admin, address), value)
    }
    assert.equal(ids.size, 1)
    assert.deepEqual([await remove(admin, address), await remove(admin, address)], [true, false])
    assert.equal(await get(admin, address), undefined)
  })

  it('keeps one item when a key is put many times at once', async () => {
    const { admin } = await server.tenant()
    await Promise.all([1, 2, 3, 4, 5].map((value) => put(admin, { key: 'counter', value })))
    assert.deepEqual(await keysUnder(admin), ['counter'])
  })

  it('lets no two namespaces overlap, and lists those below one', async () => {
    const { admin } = await server.tenant()
    const namespaces = [['a_b'], ['a-b'], ['a.b'], ['a/b'], ['a%'], ['A_B'], ['ab'], ['a', 'b'], ['a']]
    for (const [value, namespace] of namespaces.entries()) await put(admin, { namespace, key: 'k', value })
    await put(admin, { namespace: ['a'], key: 'b', value: 'beside a namespace of that name' })
    for (const [value, namespace] of namespaces.entries()) {
      assert.equal(await get(admin, { namespace, key: 'k' }), value)
      assert.deepEqual(
        await keysUnder(admin, { namespace }),
        namespace.join() === 'a' ? ['k', 'k', 'b'] : ['k'],
      )
    }
  })

  it('keeps tenants, users, sessions and the organisation apart', async () => {
    const [acme, acmeCorp] = [await server.tenant('acme'), await server.tenant('acme-corp')]
    const analyst = await acme.user('ANALYST')
    const [sessionId, otherSession] = [await startSession(analyst), await startSession(analyst)]
    const shared = { scope: 'ORGANISATION', key: 'k' }
    await put(analyst, { key: 'k', value: 'user' })
    await put(analyst, { sessionId, key: 'k', value: 'session' })
    await put(acme.admin, { ...shared, value: 'organisation' })

    assert.equal(await get(analyst, { key: 'k' }), 'user')
    assert.equal(await get(analyst, { sessionId, key: 'k' }), 'session')
    assert.equal(await get(analyst, shared), 'organisation')
    assert.equal(await get(analyst, { sessionId: otherSession, key: 'k' }), undefined)
    assert.equal(await get(acme.admin, { key: 'k' }), undefined)
    assert.equal(await get(acmeCorp.admin, shared), undefined)
    await acme.admin.fails('NOT_FOUND', GET, { address: { sessionId, key: 'k' } })
    await put.fails('FORBIDDEN', analyst, { ...shared, value: 1 })
    await (await acme.user('VIEWER')).fails('FORBIDDEN', GET, { address: shared })
  })

  it("takes a session's items away with its case", async () => {
    const { admin, user } = await server.tenant()
    const analyst = await user('ANALYST', 'RED')
    const investigationId = await openCase(admin, { tlp: 'RED', memberIds: [analyst.id] })
    const sessionId = await startSession(analyst, { investigationId })
    const item = await put(analyst, { sessionId, key: 'suspect', value: 'marzipan' })
    assert.equal(item.tlp, 'RED')
    assert.deepEqual(idsOf(await recall(analyst, 'marzipan', { kinds: ['STORE_ITEM'] })), [item.id])
    await removeMember(admin, investigationId, analyst.id)
    assert.deepEqual(await recall(analyst, 'marzipan', { kinds: ['STORE_ITEM'] }), [])
  })

  it('neither reveals nor overwrites an item above the clearance of whoever uses its key', async () => {
    const { admin, user } = await server.tenant()
    const senior = await user('SENIOR_ANALYST')
    const address = { scope: 'ORGANISATION', key: 'watchlist' }
    await put(admin, { ...address, value: 'secret', tlp: 'RED' })
    assert.equal((await put(senior, { ...address, value: 'plain' })).tlp, 'AMBER')
    assert.equal(await remove(senior, address), true)
    assert.equal(await get(admin, address), 'secret')
  })

  it('expires an item at its time, and the job then removes it', async () => {
    const tenant = await server.tenant()
    const { admin } = tenant
    await put(admin, { key: 'renewed', value: 1, ttlSeconds: 1000 })
    assert.equal((await put(admin, { key: 'renewed', value: 2 })).expiresAt, null)
    await put(admin, { key: 'brief', value: 1, ttlSeconds: 1 })
    await eventually(async () => assert.equal(await get(admin, { key: 'brief' }), undefined))
    assert.deepEqual(await expireMemory(server.services, jobIn(tenant)), { knowledge: 0, storeItems: 1 })
    assert.deepEqual(await keysUnder(admin), ['renewed'])
  })

  it('searches within a namespace, before the cut', async () => {
    const { admin } = await server.tenant()
    await put(admin, {
      namespace: ['playbooks', 'mail'],
      key: 'a',
      value: { step: 'Quarantine the phishing mail and reset the password' },
    })
    await put(admin, { namespace: ['playbooks'], key: 'b', value: 'Rebuild the printer' })
    await put(admin, { namespace: ['playbooks'], key: 'c', value: 'phishing mail', searchable: false })
    await put(admin, { namespace: ['drafts'], key: 'd', value: 'phishing mail' })
    await indexed(admin)
    const found = await admin.gql(
      '{ searchStore(query: "phishing mail", limit: 1, filter: { namespace: ["playbooks"] }) { degraded matches { node { key } } } }',
    )
    assert.deepEqual(found, { degraded: [], matches: [{ node: { key: 'a' } }] })
  })

  it('names what is wrong with an item', async () => {
    const { admin } = await server.tenant()
    const deep = JSON.parse(`${'['.repeat(40)}${']'.repeat(40)}`)
    const faults = [
      ['value', { value: deep }],
      ['value', { value: 'x'.repeat(100_001) }],
      ['ttlSeconds', { ttlSeconds: 0 }],
      ['sessionId', { scope: 'SESSION' }],
      ['key', { key: '' }],
    ]
    for (const [field, fault] of faults) {
      const { issues } = await put.fails('BAD_USER_INPUT', admin, { key: 'k', value: 1, ...fault })
      assert.deepEqual(issues[0].path, [field])
    }
  })
})

describe('episodes', () => {
  const worked = {
    task: 'Contain a ransomware outbreak',
    steps: ['Isolate the VLAN', 'Restore'],
    outcome: 'Back in a day',
    success: true,
  }
  const visibleTo = async (client) =>
    idsOf((await client.gql('{ episodes(orderBy: CREATED_AT_ASC) { nodes { id } } }')).nodes)

  it('are found by a similar task, and formatted as lessons', async () => {
    const { admin } = await server.tenant()
    const good = await record(admin, worked)
    const bad = await record(admin, {
      task: 'Contain ransomware by rebooting',
      outcome: 'It spread',
      success: false,
    })
    await record(admin, { task: 'Renew certificates', outcome: 'Done', success: true })
    await indexed(admin)
    const similar = (success) =>
      admin.gql(
        'query($success: Boolean) { similarEpisodes(query: "contain ransomware", success: $success) { lessons matches { node { id } } } }',
        { success },
      )
    assert.deepEqual((await similar()).matches.map(({ node }) => node.id).sort(), [good.id, bad.id].sort())
    assert.equal(
      (await similar(true)).lessons,
      'Task: Contain a ransomware outbreak\nThis worked: Back in a day\n1. Isolate the VLAN\n2. Restore',
    )
    assert.equal((await similar(false)).lessons, bad.lesson)
  })

  it('belong to their author, a case or the organisation', async () => {
    const { admin, user } = await server.tenant()
    const [member, outsider] = [await user('ANALYST'), await user('SENIOR_ANALYST')]
    const investigationId = await openCase(admin, { memberIds: [member.id] })
    const own = await record(member, worked)
    const inCase = await record(admin, { ...worked, investigationId })
    const shared = await record(admin, { ...worked, shared: true })
    assert.deepEqual(await visibleTo(member), idsOf([own, inCase, shared]))
    assert.deepEqual(await visibleTo(admin), idsOf([inCase, shared]))
    assert.deepEqual(await visibleTo(outsider), [shared.id])
    await record.fails('FORBIDDEN', member, { ...worked, shared: true })
    await record.fails('NOT_FOUND', outsider, { ...worked, investigationId })
    await record.fails('BAD_USER_INPUT', admin, { ...worked, investigationId, shared: true })

    const DELETE = 'mutation($id: ID!) { deleteEpisode(id: $id) }'
    await outsider.fails('FORBIDDEN', DELETE, shared)
    await member.fails('FORBIDDEN', DELETE, inCase)
    await member.gql(DELETE, own)
    await admin.gql(DELETE, shared)
    assert.deepEqual(await visibleTo(member), [inCase.id])
  })
})

describe('every kind of memory', () => {
  it('keeps any text as it was written, or refuses it naming the field', async () => {
    const { admin } = await server.tenant()
    for (const text of ['<|endoftext|>', 'nul\0byte', 'lone \ud800 half', '🕵️‍♀️', '不審なログイン']) {
      assert.equal((await addKnowledge(admin, text, { title: text, source: text })).content, text)
      assert.equal((await remember(admin, text)).content, text)
      assert.deepEqual(
        (await record(admin, { task: text, steps: [text], outcome: text, success: true })).steps,
        [text],
      )
      assert.deepEqual(await mutation('setPreference', '{ key value }')(admin, { key: text, value: text }), {
        key: text,
        value: text,
      })
      await put(admin, { namespace: [text], key: text, value: { [text]: text } })
      assert.deepEqual(await get(admin, { namespace: [text], key: text }), { [text]: text })
    }
    await indexed(admin)
    assert.ok(
      (await recall(admin, '不審なログイン', { kinds: ['MEMORY'] })).some(
        (hit) => hit.text === '不審なログイン',
      ),
    )
    const entries = [{ type: 'REFERENCE', content: 'Tagged', tags: ['nul\0'] }]
    assert.deepEqual((await admin.fails('BAD_USER_INPUT', ADD_KNOWLEDGE, { entries })).issues[0].path, [
      'entries',
      0,
      'tags',
      0,
    ])
  })

  it('is found by keyword while the embedder fails, and is embedded later', async () => {
    const { admin } = await server.tenant()
    model.always('embeddings', { status: 500 })
    const { id } = await remember(admin, 'The quokka VLAN is isolated')
    assert.deepEqual(idsOf(await recall(admin, 'quokka')), [id])
    model.always('embeddings', {})
    await eventually(
      async () =>
        assert.deepEqual(idsOf(await recall(admin, 'quokka VLAN isolated', { method: 'SEMANTIC' })), [id]),
      120_000,
    )
  })
})
