import assert from 'node:assert/strict'
import { execFile, spawn } from 'node:child_process'
import { createInterface } from 'node:readline'
import { after, test } from 'node:test'
import { promisify } from 'node:util'
import { startModelServer } from '../support/model-server.js'
import { startServer } from '../support/server.js'

const model = await startModelServer()
const server = await startServer()
after(() => server.close().finally(model.close))

async function seeded() {
  const { admin } = await server.tenant()
  await admin.gql('mutation { seed(input: { sets: ["demo"] }) { name } }')
  return { admin, env: { CASEMIND_URL: server.url, CASEMIND_KEY: admin.key } }
}

const run = async (args, env) => (await promisify(execFile)(process.execPath, args, { env })).stdout

test('the streaming chat prints an answer with citations', async () => {
  const printed = await run(
    ['examples/streaming-chat.js', 'What do we know about 203.0.113.77?'],
    (await seeded()).env,
  )
  assert.match(printed, /ap-clerk-02[\s\S]*\n[1-9]\d* citations/)
})

test('the dashboard feed lists the open cases, then follows changes', async (t) => {
  const { admin, env } = await seeded()
  const feed = spawn(process.execPath, ['examples/dashboard-feed.js'], {
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  t.after(() => feed.kill())
  const lines = createInterface(feed.stdout)[Symbol.asyncIterator]()
  assert.match((await lines.next()).value, /^CASE-0002 HIGH VPN account takeover/)
  await admin.gql('mutation { createInvestigation(input: { title: "New", severity: CRITICAL }) { id } }')
  assert.equal((await lines.next()).value, 'CASE-0003 CRITICAL Investigation CREATED')
})

test("somebody else's agent is given the context, and its turn is remembered", async () => {
  const { admin, env } = await seeded()
  model.script('completion', 'They reached the finance share.')
  const openai = { OPENAI_BASE_URL: model.url, OPENAI_API_KEY: 'none' }
  await run(['examples/own-agent.js', 'Which folder did the session list on fs-finance-01?'], {
    ...env,
    ...openai,
  })
  assert.match(model.requestsOf('completion')[0].body.messages[1].content, /payment runs/)
  const { hits } = await admin.gql(
    '{ recall(input: { query: "reached the finance share", kinds: [MESSAGE] }) { hits { text } } }',
  )
  assert.equal(hits[0].text, 'They reached the finance share.')
})
