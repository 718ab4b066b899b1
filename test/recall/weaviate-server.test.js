import assert from 'node:assert/strict'
import { after, before, describe, it } from 'node:test'
import { freePort } from '../services/servers/server-process.js'
import { eventually } from '../support/eventually.js'
import { startServer } from '../support/server.js'
import { settings, skip, weaviate } from './real-weaviate.js'
import { converse, forget, found, know, recall, sameSet } from './searching.js'

const rest = (path, init) => fetch(`${weaviate.url}/v1/${path}`, init)
const objectsOf = async (tenantId) =>
  (await rest(`objects?class=CasemindPassage&tenant=${tenantId}&limit=100`)).json()

describe('Weaviate itself', { skip }, () => {
  let server
  before(async () => {
    server = await startServer({ env: settings() })
  })
  after(() => server.close())

  it('holds no word, indicator, tag or name', async () => {
    const { id, admin } = await server.tenant()
    const [known] = await know(admin, {
      title: 'Zebra',
      content: 'Quokka called 203.0.113.77',
      tags: ['wombat'],
    })
    await converse(admin, ['Narwhal', 'Hello'])
    await server.services.search.catchUp(id)
    const dump = JSON.stringify(await objectsOf(id))
    assert.ok(dump.includes(known))
    assert.doesNotMatch(dump, /zebra|quokka|203\.0\.113|wombat|narwhal/i)
  })

  it("loses all of an erased user's 10,001 objects, and none of another's", async () => {
    const { id, admin, user } = await server.tenant()
    const analyst = await user('ANALYST')
    const { ids: kept } = await converse(admin, ['Bo', 'ok'])
    for (let left = 10_001; left > 0; left -= 500) {
      await converse(analyst, ...Array.from({ length: Math.min(500, left) }, () => ['Ana', 'ok']))
    }
    await server.services.search.catchUp(id)
    assert.equal(await server.services.search.of(id).index.countUnembedded(), 10_002)
    await admin.gql('mutation ($id: ID!) { eraseUser(userId: $id) { steps { name } } }', { id: analyst.id })
    const { objects } = await objectsOf(id)
    assert.deepEqual(
      objects.flatMap(({ properties }) => properties.recordId ?? []),
      kept,
    )
  })

  it('is built again when it has lost a tenant', async () => {
    const { id, admin } = await server.tenant()
    const [known] = await know(admin, 'Survives a wipe')
    await server.services.search.catchUp(id)
    const headers = { 'content-type': 'application/json' }
    assert.ok(
      (
        await rest('schema/CasemindPassage/tenants', {
          method: 'DELETE',
          headers,
          body: JSON.stringify([id]),
        })
      ).ok,
    )
    await eventually(async () => {
      const { hits, degraded } = await recall(admin, 'wipe')
      assert.deepEqual([hits[0]?.id, degraded], [known, []])
    })
  })

  it('with its gRPC port closed, is named with the port; recall still answers, and it catches up later', async () => {
    const { id, admin } = await server.tenant()
    const [early, deleted] = await know(admin, 'Outage note one', 'Outage note two')
    await server.services.search.catchUp(id)
    const closed = await freePort()
    await server.restart({ WEAVIATE_GRPC_PORT: String(closed) })
    assert.match(await (await fetch(`${server.url}/readyz`)).text(), new RegExp(`gRPC port ${closed}`))

    const [late] = await know(admin, 'Outage note three')
    await forget(admin, deleted)
    const during = await recall(admin, 'outage')
    assert.deepEqual(during.degraded, ['weaviate'])
    sameSet(
      during.hits.map((hit) => hit.id),
      [early, late],
    )

    await server.restart(settings())
    assert.deepEqual((await recall(admin, 'outage')).degraded, [])
    sameSet(await found(admin, 'outage'), [early, late])
    assert.ok(!JSON.stringify(await objectsOf(id)).includes(deleted))
  })
})
