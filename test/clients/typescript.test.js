import assert from 'node:assert/strict'
import { once } from 'node:events'
import { connect as connectTcp, createServer } from 'node:net'
import { after, test } from 'node:test'
import { fetchExchange, subscriptionExchange, Client as Urql } from '@urql/core'
import { CasemindError, createClient, ERROR_CODES, isWithheld, paginate } from 'casemind/client'
import { build } from 'esbuild'
import { createClient as createSocketClient } from 'graphql-ws'
import WebSocket from 'ws'
import { ERROR_CODES as SERVER_CODES } from '#src/platform/errors.js'
import { gate, startModelServer } from '../support/model-server.js'
import { startServer } from '../support/server.js'

const model = await startModelServer()
const server = await startServer({ env: { OPENAI_BASE_URL: model.url } })
after(() => server.close().finally(model.close))

function connect(t, options) {
  const client = createClient({ url: server.url, ...options })
  t.after(client.close)
  return client
}

/** Passes connections on to the server, until `cut` drops those that are open. */
async function faultyNetwork(t) {
  const sockets = new Set()
  const proxy = createServer((near) => {
    const far = connectTcp(new URL(server.url).port, '127.0.0.1')
    for (const socket of [near, far]) sockets.add(socket.on('error', () => {}))
    near.pipe(far).pipe(near)
  })
  await once(proxy.listen(0, '127.0.0.1'), 'listening')
  const cut = () => {
    for (const socket of sockets) socket.destroy()
  }
  t.after(() => cut(proxy.close()))
  return { url: `http://127.0.0.1:${proxy.address().port}`, cut }
}

const openCase = async (client, input) => (await client.createInvestigation({ input })).createInvestigation.id

for (const [transport, webSocket] of Object.entries({ 'graphql-ws': WebSocket, SSE: false })) {
  test(`ask resumes over ${transport} when the connection drops, and gives each token once`, async (t) => {
    const network = await faultyNetwork(t)
    const client = connect(t, { url: network.url, key: (await server.tenant()).admin.key, webSocket })
    const dropped = gate()
    async function* halves() {
      yield 'before '
      await dropped
      yield* ['and ', 'after']
    }
    model.script('run', () => ({ text: halves() }))

    const { startSession } = await client.startSession({ input: {} })
    let text = ''
    for await (const event of client.ask(
      { sessionId: startSession.id, message: 'Go on.' },
      { onRetry: dropped.open },
    )) {
      text += event.text ?? ''
      if (event.text === 'before ') network.cut()
    }
    assert.equal(text, 'before and after')
    assert.equal((await client.listRuns()).runs.totalCount, 1)
  })

  test(`followRun over ${transport} ends without a retry when it starts at or past the final event`, async (t) => {
    const client = connect(t, { key: (await server.tenant()).admin.key, webSocket })
    model.script('run', { text: 'Done.' })
    const { startSession } = await client.startSession({ input: {} })
    let final
    for await (const event of client.ask({ sessionId: startSession.id, message: 'Go on.' })) final = event
    for (const after of [final.seq, final.seq + 100]) {
      const rest = client.followRun(final.runId, { after, onRetry: assert.fail })
      assert.deepEqual(await rest.next(), { done: true, value: undefined })
    }
  })

  test(`followChanges over ${transport} misses nothing that was written while it was away`, async (t) => {
    const network = await faultyNetwork(t)
    const { key } = (await server.tenant()).admin
    const [writer, reader] = [connect(t, { key }), connect(t, { url: network.url, key, webSocket })]
    const { changeCursor } = await writer.changeCursor()
    const written = [await openCase(writer, { title: 'One' })]
    const seen = []
    for await (const { resourceId } of reader.followChanges({ after: changeCursor })) {
      if (seen.push(resourceId) === 3) break
      network.cut()
      written.push(await openCase(writer, { title: 'Next' }))
    }
    assert.deepEqual(seen, written)
  })

  test(`a stream over ${transport} fails with the code of its refusal, and does not retry`, async (t) => {
    const { key } = (await server.tenant()).admin
    await assert.rejects(connect(t, { key, webSocket }).followRun('no-such-run').next(), {
      code: 'NOT_FOUND',
    })
    await assert.rejects(connect(t, { key: 'wrong', webSocket }).followRun('any').next(), {
      code: 'UNAUTHENTICATED',
    })
  })
}

test('paginate walks every page', async (t) => {
  const client = connect(t, { key: (await server.tenant()).admin.key })
  const titles = ['a', 'b', 'c', 'd', 'e']
  for (const title of titles) await openCase(client, { title })
  const pages = async (cursor) =>
    (await client.listInvestigations({ first: 2, after: cursor, orderBy: 'CREATED_AT_ASC' })).investigations
  const seen = []
  for await (const { title } of paginate(pages)) seen.push(title)
  assert.deepEqual(seen, titles)
})

test('errors carry their code and issues, and a withheld field is not an error', async (t) => {
  const { admin, user } = await server.tenant()
  const viewer = await user('VIEWER')
  const client = connect(t, { key: admin.key })
  const refused = await openCase(client, { title: ' ' }).catch((error) => error)
  assert.ok(refused instanceof CasemindError)
  assert.deepEqual([refused.code, refused.issues[0].path], ['BAD_USER_INPUT', ['title']])

  const id = await openCase(client, { title: 'Guarded', summary: 'Secret', memberIds: [viewer.id] })
  const { investigation: guarded } = await connect(t, { key: viewer.key }).getInvestigation({ id })
  assert.deepEqual([guarded.title, guarded.summary, isWithheld(guarded, 'summary')], ['Guarded', null, true])
  const { investigation: open } = await client.getInvestigation({ id })
  assert.deepEqual([open.resolution, isWithheld(open, 'resolution')], [null, false])
})

test("the client's error codes are the server's", () => assert.deepEqual(ERROR_CODES, SERVER_CODES))

test('record opens what a citation names, for those who may see it', async (t) => {
  const { admin, user } = await server.tenant()
  const client = connect(t, { key: admin.key })
  const investigationId = await openCase(client, { title: 'Cited' })
  const { id } = (await client.addEvidence({ input: { investigationId, content: 'The text.' } })).addEvidence
  assert.equal((await client.getRecord({ resourceType: 'Evidence', id })).record.text, 'The text.')
  const outsider = connect(t, { key: (await user('LEAD')).key })
  assert.equal((await outsider.getRecord({ resourceType: 'Evidence', id })).record, null)
  await assert.rejects(client.getRecord({ resourceType: 'ApiKey', id }), { code: 'BAD_USER_INPUT' })
})

test('the client bundles for a browser, with no server code', async () => {
  const stdin = { contents: "export * from 'casemind/client'", resolveDir: process.cwd() }
  const { metafile } = await build({ stdin, bundle: true, platform: 'browser', write: false, metafile: true })
  const { inputs } = Object.values(metafile.outputs)[0]
  const foreign = Object.keys(inputs).filter(
    (path) => inputs[path].bytesInOutput && !/clients\/typescript|graphql-(ws|sse)|^<stdin>/.test(path),
  )
  assert.deepEqual(foreign, [])
})

test('urql works as its own documentation sets it up', async (t) => {
  const headers = { authorization: `Bearer ${(await server.tenant()).admin.key}` }
  const url = `${server.url}/graphql`
  const socket = createSocketClient({
    url: url.replace('http', 'ws'),
    webSocketImpl: WebSocket,
    connectionParams: headers,
  })
  t.after(() => socket.dispose())
  const forwardSubscription = (request) => ({
    subscribe: (sink) => ({ unsubscribe: socket.subscribe(request, sink) }),
  })
  const urql = new Urql({
    url,
    fetchOptions: { headers },
    exchanges: [fetchExchange, subscriptionExchange({ forwardSubscription })],
  })

  const { changeCursor } = (await urql.query('{ changeCursor }', {})).data
  const opened = await urql.mutation(
    'mutation { createInvestigation(input: { title: "From urql" }) { id } }',
    {},
  )
  const change = await new Promise((resolve) => {
    urql
      .subscription('subscription($after: String) { changes(after: $after) { resourceId } }', {
        after: changeCursor,
      })
      .subscribe(resolve)
  })
  assert.equal(change.data.changes.resourceId, opened.data.createInvestigation.id)
})
