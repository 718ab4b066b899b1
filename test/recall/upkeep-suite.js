import assert from 'node:assert/strict'
import { it } from 'node:test'
import { createApp } from '#src/app.js'
import { clientFor } from '../support/client.js'
import { eventually } from '../support/eventually.js'
import { gate } from '../support/model-server.js'
import { runCli } from '../support/process.js'
import { forget, found, know, recall, remember, status, untilEmbedded } from './searching.js'

const SEMANTIC = { method: 'SEMANTIC' }

/** How records get their vectors and keep them. Both indexes run it. */
export function upkeepSuite(newTenant, running) {
  const sent = (text) =>
    running.model.requestsOf('embeddings').filter(({ body }) => body.input.includes(text)).length
  const stored = (recordId) => running.server.services.db.embedding.findUnique({ where: { recordId } })

  it('finds a record by keyword while the embedder fails, says so, and embeds it later', async () => {
    const { admin } = await newTenant()
    await untilEmbedded(admin)
    running.model.always('embeddings', { status: 500 })
    const [id] = await know(admin, 'Sinkhole the beacon domain')
    const { hits, degraded } = await recall(admin, 'sinkhole')
    assert.deepEqual([hits[0].id, degraded], [id, ['embeddings']])
    await eventually(async () =>
      assert.deepEqual(await status(admin), { semanticSearch: false, indexLag: 1 }),
    )
    running.model.always('embeddings', {})
    await untilEmbedded(admin)
    assert.deepEqual(await found(admin, 'sinkhole the beacon', SEMANTIC), [id])
  })

  it('stores no vector for a record that was erased while its embedding call stalled', async (t) => {
    const { id: tenantId, admin, user } = await newTenant()
    await untilEmbedded(admin)
    const analyst = await user('ANALYST')
    const held = gate()
    t.after(() => held.open({}))
    running.model.always('embeddings', () => held)
    const id = await remember(analyst, { content: 'Erase this stalled memory' })
    await running.model.waitForRequest(({ body }) => body.input.includes('Erase this stalled memory'))
    await admin.gql('mutation ($id: ID!) { eraseUser(userId: $id) { steps { name } } }', { id: analyst.id })
    const [later] = await know(admin, 'Written after the erasure')
    held.open({})
    await untilEmbedded(admin)
    assert.equal(await stored(id), null)
    const keys = []
    for await (const key of running.server.services.search.of(tenantId).index.keys()) keys.push(key.id)
    assert.deepEqual(keys, [later])
  })

  it('is not held up by a text that the model refuses', async () => {
    const { admin } = await newTenant()
    running.model.always('embeddings', ({ body }) =>
      body.input.some((text) => text.includes('poison')) ? { status: 400 } : {},
    )
    const [poison, fine] = await know(admin, 'A poison pill', 'A harmless note')
    await untilEmbedded(admin)
    assert.deepEqual(await found(admin, 'harmless note', SEMANTIC), [fine])
    assert.deepEqual(await found(admin, 'pill'), [poison])
  })

  it('calls no model for a record on a restart or a reindex', async () => {
    const { admin, user } = await newTenant()
    const [id] = await know(
      admin,
      'Embedded exactly once',
      ...Array.from({ length: 300 }, (_, n) => `Filler ${n}`),
    )
    await untilEmbedded(admin)
    await running.server.restart()
    await untilEmbedded(admin)
    const { stdout } = await runCli(['reindex', '--url', running.server.url, '--key', admin.key, '--json'])
    assert.deepEqual(JSON.parse(stdout), { records: 301 })
    assert.deepEqual(await found(admin, 'exactly once embedded', SEMANTIC), [id])
    assert.equal(sent('Embedded exactly once'), 1)
    await (await user('SOC_MANAGER')).fails('FORBIDDEN', 'mutation { reindex { done } }')
    await admin.fails('BAD_USER_INPUT', 'mutation { reindex(after: "nonsense") { done } }')
  })

  it('mends a damaged index on reindex', async () => {
    const { id: tenantId, admin } = await newTenant()
    const [lost, gone] = await know(admin, 'Lost from the index', 'Gone from the database')
    await untilEmbedded(admin)
    const { search, db } = running.server.services
    await search.of(tenantId).index.remove([lost])
    await db.knowledge.delete({ where: { id: gone } })
    assert.deepEqual(await found(admin, 'lost or gone', { method: 'KEYWORD' }), [])
    assert.deepEqual(await admin.gql('mutation { reindex { done cursor } }'), { done: 1, cursor: null })
    assert.deepEqual(await found(admin, 'lost or gone', { method: 'KEYWORD' }), [lost])
    assert.equal(await stored(gone), null)
  })

  const oneDatabase = !process.env.TEST_DATABASE_URL && 'replicas need PostgreSQL: run npm run test:services'
  it('finds on one replica at once what was written or deleted on another', {
    skip: oneDatabase,
  }, async (t) => {
    const { admin } = await newTenant()
    const other = await createApp({ env: running.server.env, logDestination: { write() {} } })
    t.after(other.close)
    const there = clientFor(other.url, admin.key)
    for (const word of ['alpha', 'bravo', 'charlie', 'delta']) {
      const [id] = await know(admin, word)
      assert.deepEqual(await found(there, word), [id])
      await forget(there, id)
      assert.deepEqual(await found(admin, word), [])
    }
  })

  it('embeds again after a restart with another model, or with other dimensions', async () => {
    const { admin } = await newTenant()
    const [id] = await know(admin, 'Vectors follow the model')
    for (const [changes, model] of [
      [{ CASEMIND_EMBEDDING_MODEL: 'other' }, 'other@384'],
      [{ CASEMIND_EMBEDDING_DIMENSIONS: '100' }, 'other@100'],
    ]) {
      await running.server.restart(changes)
      assert.deepEqual(await found(admin, 'vectors follow'), [id])
      await untilEmbedded(admin)
      assert.deepEqual(await found(admin, 'vectors follow the model', SEMANTIC), [id])
      assert.equal((await stored(id)).model, model)
    }
  })
}
