import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { createClient } from 'casemind/client'
import { parse, print } from 'graphql'
import WebSocket from 'ws'
import { GRAPHIQL_EXAMPLES } from '#src/server/graphiql-examples.js'
import { startModelServer } from './support/model-server.js'
import { runCli } from './support/process.js'
import { startServer } from './support/server.js'

const model = await startModelServer()
const server = await startServer({ env: { OPENAI_BASE_URL: model.url, CASEMIND_EMBEDDINGS: 'openai' } })
after(() => server.close().finally(model.close))

const FINDING = 'The loader on web-07 beacons to 203.0.113.9 every hour.'

function connect(t, key, webSocket) {
  const client = createClient({ url: server.url, key, webSocket })
  t.after(client.close)
  return client
}

async function askThroughRecall(client, input) {
  model.script(
    'run',
    { toolCalls: [{ name: 'recall', arguments: { query: 'loader beacon' } }] },
    ({ body }) =>
      body.messages.at(-1).content.includes(FINDING) ? 'It calls 203.0.113.9 hourly.' : 'I found nothing.',
  )
  const { startSession } = await client.startSession({ input })
  const events = []
  for await (const event of client.ask({ sessionId: startSession.id, message: 'What does the loader call?' }))
    events.push(event)
  assert.equal(events.at(-1).toolsCalled, 1)
  return events.map((event) => event.text ?? '').join('')
}

for (const [transport, webSocket] of Object.entries({ 'graphql-ws': WebSocket, SSE: false })) {
  test(`evidence goes in and an answer streams out over ${transport}, also after a restart`, async (t) => {
    const admin = connect(t, (await server.tenant()).admin.key)
    const { createUser } = await admin.createUser({
      input: { email: 'lead@example.com', name: 'Lead', role: 'LEAD' },
    })
    const { secret } = (await admin.createApiKey({ input: { userId: createUser.id, name: 'laptop' } }))
      .createApiKey

    const before = connect(t, secret, webSocket)
    const { id: investigationId } = (await before.createInvestigation({ input: { title: 'Beacon' } }))
      .createInvestigation
    await before.addTimelineEvent({
      input: { investigationId, occurredAt: '2026-03-03T09:14:00Z', description: 'First call seen.' },
    })
    await before.upsertEntity({ input: { investigationId, value: '203.0.113[.]9', threatScore: 90 } })
    await before.addEvidence({ input: { investigationId, content: FINDING } })
    assert.equal(await askThroughRecall(before, { investigationId }), 'It calls 203.0.113.9 hourly.')

    await server.restart()
    const later = connect(t, secret, webSocket)
    const { timeline } = (await later.listTimeline({ investigationId })).investigation
    const { entities } = (await later.listEntities({ investigationId })).investigation
    assert.deepEqual(
      timeline.nodes.map(({ description }) => description),
      ['First call seen.'],
    )
    assert.deepEqual(
      entities.nodes.map(({ value, threatScore }) => [value, threatScore]),
      [['203.0.113.9', 90]],
    )
    assert.equal(await askThroughRecall(later, {}), 'It calls 203.0.113.9 hourly.')
  })
}

test('casemind ask prints the answer without its escape sequences, and fails with the run', async () => {
  const env = { CASEMIND_URL: server.url, CASEMIND_KEY: (await server.tenant()).admin.key }
  model.script('run', 'All \x1b[2Jclear.', 'Still clear.', { status: 401 })
  const first = await runCli(['ask', 'Anything new?'], env)
  assert.deepEqual([first.code, first.stdout], [0, 'All [2Jclear.\n'])

  const [, sessionId] = /--session (\S+)/.exec(first.stderr)
  const second = JSON.parse((await runCli(['ask', 'And now?', '--session', sessionId, '--json'], env)).stdout)
  assert.deepEqual([second.sessionId, second.answer], [sessionId, 'Still clear.'])
  assert.equal((await runCli(['ask', 'And now?'], env)).code, 1)
  assert.equal((await runCli(['ask'], env)).code, 2)
})

test('the demo gives the RED detail to the lead alone, and a lesson to an outsider', async () => {
  const { code, stdout, stderr } = await runCli(['demo', '--json'])
  assert.equal(code, 0, stderr)
  const { lead, analyst, outsider } = JSON.parse(stdout)
  assert.match(lead.answer, /disciplinary review/)
  assert.match(analyst.answer, /six MFA prompts/)
  assert.doesNotMatch(JSON.stringify(analyst), /disciplinary|HR interview/)
  assert.match(outsider.answer, /vulnerability scanner/)
  assert.deepEqual([...new Set(outsider.citations.map(({ resourceType }) => resourceType))], ['Knowledge'])
})

test('GraphiQL loads nothing from elsewhere, and its examples run from the top', async () => {
  const page = await (await fetch(`${server.url}/graphql`, { headers: { accept: 'text/html' } })).text()
  assert.ok(page.includes('LoadTheExampleCases'))
  assert.deepEqual(page.match(/<(script|link)[^>]*(src|href)="(https?:)?\/\/[^"]*/g), null)

  const { admin } = await server.tenant()
  const [who, seed, cases, recall, session, question, answer] =
    parse(GRAPHIQL_EXAMPLES).definitions.map(print)
  for (const example of [who, seed]) await admin.gql(example)
  assert.equal((await admin.gql(cases)).nodes.length, 2)
  assert.equal((await admin.gql(recall)).hits.length, 3)
  const run = await admin.gql(question, { sessionId: (await admin.gql(session)).id })
  assert.ok((await admin.subscribe(answer, { runId: run.id }, 'sse').collect()).some(({ text }) => text))
})
