import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { startServer } from '../support/server.js'
import { assistant, changeUser, chatter, recall, sessionWith, user } from './operations.js'

const server = await startServer()
after(server.close)

const SEARCH = `query($input: SearchConversationsInput!) { searchConversations(input: $input) {
  chunks { text relevance matchedIds messages { id content } session { id summary { content } } }
} }`
const search = async (client, input) => (await client.gql(SEARCH, { input })).chunks

const EXCHANGE = [user('Who holds the kerberos delegation?'), assistant('The print server does.')]

test('a match comes with the messages around it, and its session with its summary', async () => {
  const { admin } = await server.tenant()
  const id = await sessionWith(admin, [...chatter(11), ...EXCHANGE, ...chatter(20, 11)])
  await admin.gql('mutation($id: ID!) { summariseSession(id: $id) { id } }', { id })
  const [chunk] = await search(admin, { query: 'kerberos delegation' })
  assert.match(chunk.text, /user: Who holds the kerberos delegation\?\nassistant: The print server does\./)
  assert.deepEqual([chunk.messages.length, chunk.session.id], [6, id])
  assert.match(chunk.session.summary.content, /kerberos/)
  assert.deepEqual(await search(admin, { query: 'sourdough recipes' }), [])
})

test('chunks overlap by as many messages as asked', async () => {
  const { admin } = await server.tenant()
  const stored = Array.from({ length: 7 }, (_, n) => user(`ransomware note ${n}`))
  await sessionWith(admin, stored)
  const chunks = await search(admin, { query: 'ransomware', chunkSize: 4, overlap: 1, minRelevance: 0 })
  const numbers = chunks.map(({ messages }) => messages.map(({ content }) => content.at(-1)).join(''))
  assert.deepEqual(numbers.sort(), ['0123', '3456'])
  const error = await admin.fails('BAD_USER_INPUT', SEARCH, {
    input: { query: 'x', chunkSize: 2, overlap: 2 },
  })
  assert.deepEqual(error.issues[0].path, ['overlap'])
})

test("a chunk holds no hidden message, and nobody searches another's conversations", async () => {
  const tenant = await server.tenant()
  const analyst = await tenant.user('ANALYST', 'RED')
  const sessionId = await sessionWith(analyst, [EXCHANGE[0], assistant('The vault does.', { tlp: 'RED' })])
  assert.match((await search(analyst, { query: 'kerberos' }))[0].text, /vault/)
  await changeUser(tenant.admin, { id: analyst.id, clearance: 'AMBER' })
  assert.doesNotMatch((await search(analyst, { query: 'kerberos' }))[0].text, /vault/)

  assert.deepEqual(await search(tenant.admin, { query: 'kerberos' }), [])
  await tenant.admin.fails('NOT_FOUND', SEARCH, { input: { query: 'kerberos', sessionId } })
})

test('a message is recalled, its indicators become entities, and what matters is remembered', async () => {
  const { admin } = await server.tenant()
  await sessionWith(admin, [user('Remember that 203.0.113.57 is our scanner, so never block it.')])
  const kinds = async (among) => (await recall(admin, '203.0.113.57', among)).map(({ kind }) => kind)
  for (const kind of ['MESSAGE', 'ENTITY', 'MEMORY']) assert.deepEqual(await kinds([kind]), [kind])
})
