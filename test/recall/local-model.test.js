import assert from 'node:assert/strict'
import { once } from 'node:events'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { after, it } from 'node:test'
import { createLocalProvider } from '#src/models/embeddings/local-provider.js'
import { eventually } from '../support/eventually.js'
import { gate } from '../support/model-server.js'
import { startServer } from '../support/server.js'
import { found, know, recall, status, untilEmbedded } from './searching.js'
import { TINY_MODEL } from './tiny-model.js'

const scratch = mkdtempSync(join(tmpdir(), 'casemind-model-'))
const folder = join(scratch, 'by-hand')
mkdirSync(join(folder, 'onnx'), { recursive: true })
for (const [file, content] of Object.entries(TINY_MODEL)) writeFileSync(join(folder, file), content)

const stalled = gate()
const hub = { requests: 0, answer: (response) => stalled.then(() => response.writeHead(503).end()) }
const hubServer = createServer((request, response) => {
  hub.requests++
  hub.answer(response, TINY_MODEL[request.url.replace('/Xenova/all-MiniLM-L6-v2/resolve/main/', '')])
})
await once(hubServer.listen(0, '127.0.0.1'), 'listening')

const server = await startServer({
  env: {
    CASEMIND_EMBEDDINGS: 'local',
    CASEMIND_EMBEDDING_TIMEOUT: '60s',
    HF_ENDPOINT: `http://127.0.0.1:${hubServer.address().port}`,
    XDG_CACHE_HOME: join(scratch, 'cache'),
  },
})
const { admin } = await server.tenant()
const [lure] = await know(admin, 'A lure reached payroll', 'An extortion note')

after(async () => {
  await server.close()
  hubServer.close().closeAllConnections()
  rmSync(scratch, { recursive: true })
})

it('serves keywords while the model cannot be fetched, says so once, and catches up', async () => {
  const { hits, degraded } = await recall(admin, 'payroll')
  assert.deepEqual([hits[0].id, degraded], [lure, ['embeddings']])
  await eventually(async () => assert.deepEqual(await status(admin), { semanticSearch: false, indexLag: 2 }))

  stalled.open()
  await eventually(() => assert.ok(hub.requests >= 2))
  const beforeErrorPages = hub.requests
  hub.answer = (response) => response.end('<html>Sign in to the proxy</html>')
  await eventually(() => assert.ok(hub.requests >= beforeErrorPages + 3))
  hub.answer = (response, file) => response.end(file)

  await untilEmbedded(admin)
  assert.deepEqual(await found(admin, 'phishing'), [lure])
  const warnings = server.logs.filter((line) => line.includes('Recall uses keywords'))
  assert.equal(warnings.length, 1)
  assert.match(warnings[0], /status 503.*CASEMIND_EMBEDDING_MODEL_DIR/)
})

it('fetches the model once, and not at all when a folder stands in', async () => {
  const before = hub.requests
  for (const changes of [
    {},
    { XDG_CACHE_HOME: join(scratch, 'empty'), CASEMIND_EMBEDDING_MODEL_DIR: folder },
  ]) {
    await server.restart(changes)
    await untilEmbedded(admin)
    assert.deepEqual(await found(admin, 'phishing'), [lure])
  }
  assert.equal(hub.requests, before)
})

it('names the files that the folder lacks', async () => {
  const provider = createLocalProvider({ embeddingModelDir: scratch })
  await assert.rejects(
    provider.load(new AbortController().signal),
    /CASEMIND_EMBEDDING_MODEL_DIR lacks tokenizer\.json/,
  )
})

it('embeds a question ahead of background work that was waiting', async (t) => {
  const provider = createLocalProvider({ embeddingModelDir: folder })
  t.after(provider.close)
  const { signal } = new AbortController()
  await provider.load(signal)
  const order = []
  const embed = (text, urgent) => provider.embed([text], { urgent, signal }).then(() => order.push(text))
  await Promise.all([embed('first', false), embed('second', false), embed('question', true)])
  assert.deepEqual(order, ['first', 'question', 'second'])
})
