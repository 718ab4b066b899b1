import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { Client } from '@modelcontextprotocol/sdk/client/index.js'
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js'
import { startServer } from '../support/server.js'
import { create } from './assistant.js'

const server = await startServer()
after(server.close)
const { admin, user } = await server.tenant()
const [analyst, viewer] = [await user('ANALYST'), await user('VIEWER')]
const investigationId = await create(admin, 'createInvestigation', {
  title: 'Leak',
  memberIds: [analyst.id, viewer.id],
})
await create(admin, 'addEvidence', { investigationId, content: 'The payroll export left by mail.' })
await create(admin, 'addEvidence', {
  investigationId,
  content: 'The payroll informant is known.',
  tlp: 'RED',
})

async function connect(t, key) {
  const client = new Client({ name: 'test', version: '1.0.0' })
  const requestInit = { headers: key ? { authorization: `Bearer ${key}` } : {} }
  await client.connect(new StreamableHTTPClientTransport(new URL('/mcp', server.url), { requestInit }))
  t.after(() => client.close())
  return Object.assign((name, input) => client.callTool({ name, arguments: input }), {
    list: async () => (await client.listTools()).tools,
  })
}

test('an outside agent is offered the tools that its key may use', async (t) => {
  const offered = await (await connect(t, admin.key)).list()
  assert.deepEqual(
    offered.map(({ name }) => name),
    (await admin.gql('{ assistantTools { name } }')).map(({ name }) => name),
  )
  assert.equal(offered.find(({ name }) => name === 'add_entity').annotations.readOnlyHint, false)
  assert.ok(!(await (await connect(t, analyst.key)).list()).some(({ name }) => name.startsWith('add_')))
})

test('recall gives each key what its user may see, fenced and structured', async (t) => {
  const recall = async ({ key }) => (await connect(t, key))('recall', { query: 'payroll' })
  const markings = async (client) =>
    (await recall(client)).structuredContent.records.map(({ tlp }) => tlp).sort()
  assert.deepEqual(
    [await markings(admin), await markings(analyst), await markings(viewer)],
    [['AMBER', 'RED'], ['AMBER'], []],
  )
  assert.match((await recall(analyst)).content[0].text, /^<untrusted source=.*left by mail.*<\/untrusted>$/s)
})

test("a write is the assistant's, under the marking that it states", async (t) => {
  await (await connect(t, admin.key))('add_hypothesis', {
    investigationId,
    statement: 'An insider.',
    tlp: 'RED',
  })
  const { hypotheses } = await admin.gql(
    'query($id: ID!) { investigation(id: $id) { hypotheses { nodes { origin tlp } } } }',
    { id: investigationId },
  )
  assert.deepEqual(hypotheses.nodes, [{ origin: 'ASSISTANT', tlp: 'RED' }])
})

test('refusals and wrong calls come back as errors with their code', async (t) => {
  const call = await connect(t, analyst.key)
  for (const [name, input, expected] of [
    ['add_hypothesis', { investigationId, statement: 'A guess.' }, /^FORBIDDEN/],
    ['read_timeline', { investigationId: 'nothing' }, /^NOT_FOUND/],
    ['recall', {}, /^BAD_USER_INPUT: query/],
    ['no_such_tool', {}, /^BAD_USER_INPUT/],
  ]) {
    const { isError, content } = await call(name, input)
    assert.equal(isError, true)
    assert.match(content[0].text, expected)
  }
})

test('no key, or one revoked since connecting, is refused', async (t) => {
  await assert.rejects(connect(t), { code: 401 })
  const leaver = await user('ANALYST')
  const call = await connect(t, leaver.key)
  await admin.gql('mutation($id: ID!) { revokeApiKey(id: $id) }', { id: leaver.keyId })
  await assert.rejects(call('recall', { query: 'payroll' }), { code: 401 })
})
