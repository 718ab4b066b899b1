import assert from 'node:assert/strict'
import { after, afterEach, it } from 'node:test'
import { gate, startModelServer } from '../support/model-server.js'
import { startServer } from '../support/server.js'
import { embeddingsFrom, found, know, recall, status, untilEmbedded } from './searching.js'

const model = await startModelServer()
const server = await startServer({
  env: { ...embeddingsFrom(model), OPENAI_BASE_URL: model.url, CASEMIND_CHAT_MODEL: 'chat' },
})
afterEach(model.reset)
after(() => server.close().finally(model.close))

const SEMANTIC = { method: 'SEMANTIC' }

it('reads float arrays from a server that ignores encoding_format', async () => {
  model.always('embeddings', { floats: true })
  const { admin } = await server.tenant()
  await know(admin, 'plain float vectors')
  await untilEmbedded(admin)
  const [{ relevance }] = (await recall(admin, 'plain float vectors', SEMANTIC)).hits
  assert.ok(relevance > 0.8, `relevance ${relevance}`)
})

it("follows the embedding server's redirect", async () => {
  const { admin } = await server.tenant()
  const [id] = await know(admin, 'Moved elsewhere')
  await untilEmbedded(admin)
  model.always('embeddings', ({ url }) =>
    url.startsWith('/moved') ? {} : { status: 307, headers: { location: '/moved/embeddings' } },
  )
  assert.deepEqual(await found(admin, 'moved elsewhere', SEMANTIC), [id])
})

it('embeds a repeated question once', async () => {
  const { admin } = await server.tenant()
  await know(admin, 'Cached')
  await untilEmbedded(admin)
  for (const kinds of [['KNOWLEDGE'], null]) await found(admin, 'asked twice', { kinds })
  assert.equal(model.requests.filter(({ body }) => body.input?.includes('asked twice')).length, 1)
})

it("takes the chat model's grades as relevance, showing it only what the asker may see", async () => {
  const { admin, user } = await server.tenant()
  const [, second] = await know(admin, 'VPN outage', 'The VPN outage came from an expired certificate', {
    content: 'VPN outage hidden',
    tlp: 'AMBER_STRICT',
  })
  model.script('completion', {
    json: {
      grades: [
        { record: 1, grade: 1 },
        { record: 2, grade: 9 },
      ],
    },
  })
  const { hits, degraded } = await recall(await user('ANALYST'), 'VPN outage', { rescore: true })
  assert.deepEqual([hits.map(({ id, relevance }) => [id, relevance]), degraded], [[[second, 0.9]], []])
  assert.doesNotMatch(JSON.stringify(model.requestsOf('completion')[0].body), /hidden/)
})

it('keeps its own ranking when the chat model fails, and says so', async () => {
  const { admin } = await server.tenant()
  const [id] = await know(admin, 'VPN outage')
  model.always('completion', { status: 401 })
  const { hits, degraded } = await recall(admin, 'VPN outage', { rescore: true })
  assert.deepEqual([hits[0].id, degraded], [id, ['model']])
})

it('embeds again when the server changes its dimensions while running', async () => {
  const { admin } = await server.tenant()
  const [id] = await know(admin, 'resized vectors')
  await untilEmbedded(admin)
  model.always('embeddings', { dimensions: 64 })
  assert.deepEqual((await recall(admin, 'resized')).degraded, ['embeddings'])
  await untilEmbedded(admin)
  assert.deepEqual(await found(admin, 'resized vectors', SEMANTIC), [id])
})

it('works with a server that answers 400 to dimensions and to base64', async () => {
  model.always('embeddings', ({ body }) =>
    'dimensions' in body || body.encoding_format !== 'float' ? { status: 400 } : {},
  )
  await server.restart({ CASEMIND_EMBEDDING_DIMENSIONS: '256' })
  const { admin } = await server.tenant()
  const [id] = await know(admin, 'no dimensions here')
  await untilEmbedded(admin)
  assert.deepEqual(await found(admin, 'no dimensions here', SEMANTIC), [id])
  assert.ok(!('dimensions' in model.requests.at(-1).body))
})

it('answers by keyword when the embedder stalls', async () => {
  await server.restart({ CASEMIND_EMBEDDING_TIMEOUT: '200ms', CASEMIND_EMBEDDING_DIMENSIONS: '' })
  const { admin } = await server.tenant()
  const [id] = await know(admin, 'A stalled embedder')
  await untilEmbedded(admin)
  const held = gate()
  model.always('embeddings', () => held)
  const { hits, degraded } = await recall(admin, 'stalled')
  held.open({})
  assert.deepEqual([hits[0].id, degraded], [id, ['embeddings']])
})

it('is neither degraded nor behind with embeddings off', async () => {
  await server.restart({ CASEMIND_EMBEDDINGS: 'off' })
  const { admin } = await server.tenant()
  const [id] = await know(admin, 'Keywords alone')
  const { hits, degraded } = await recall(admin, 'keyword')
  assert.deepEqual([hits[0].id, degraded], [id, []])
  assert.deepEqual(await status(admin), { semanticSearch: false, indexLag: 0 })
})
