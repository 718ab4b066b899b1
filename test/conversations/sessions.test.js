import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { eventually } from '../support/eventually.js'
import { startServer } from '../support/server.js'
import { APPEND, append, assistant, openCase, START, sessionWith, startSession, user } from './operations.js'

const server = await startServer()
after(server.close)

const SESSION = `query($id: ID!) { session(id: $id) {
  status title device expiresAt endedAt tlp investigation { id }
  messages(first: 100) { totalCount nodes { role content name createdAt toolCallId toolCalls { id name arguments } } }
} }`
const RESUME =
  'mutation($id: ID!, $device: String) { resumeSession(id: $id, device: $device) { status device } }'
const END = 'mutation($id: ID!) { endSession(id: $id) { status endedAt } }'

const read = (client, id) => client.gql(SESSION, { id })
const idsWith = async (client, status) =>
  (
    await client.gql(
      'query($status: [SessionStatus!]) { sessions(status: $status, orderBy: CREATED_AT_ASC) { nodes { id } } }',
      { status },
    )
  ).nodes.map(({ id }) => id)

async function startMany(client, count) {
  const ids = []
  while (ids.length < count) ids.push(await startSession(client))
  return ids
}

const expire = (id) => server.services.db.session.update({ where: { id }, data: { expiresAt: new Date(0) } })

test('messages keep the order of appending, whatever their dates, with their tool calls', async () => {
  const { admin } = await server.tenant()
  const toolCalls = [{ id: 'c1', name: 'whois', arguments: '{"ip":"192.0.2.1"}' }]
  const id = await sessionWith(admin, [
    user('Who owns it?', { name: 'night shift', createdAt: '2024-05-02T00:00:00.000Z' }),
    assistant('', { toolCalls, createdAt: '2023-01-01T00:00:00.000Z' }),
    { role: 'TOOL', content: 'Example Ltd', toolCallId: 'c1' },
  ])
  const [question, call, result] = (await read(admin, id)).messages.nodes
  assert.deepEqual([question.name, question.createdAt], ['night shift', '2024-05-02T00:00:00.000Z'])
  assert.deepEqual(call.toolCalls, toolCalls)
  assert.deepEqual([result.content, result.toolCallId], ['Example Ltd', 'c1'])
})

test('a thousand messages are stored in one call, and appends at once do not mix', async () => {
  const { admin } = await server.tenant()
  const id = await startSession(admin)
  const many = Array.from({ length: 1000 }, (_, n) => user(`note ${n}`))
  const stored = await append(admin, await startSession(admin), many)
  assert.deepEqual(
    stored.map(({ content }) => content),
    many.map(({ content }) => content),
  )
  await admin.fails('BAD_USER_INPUT', APPEND, { sessionId: id, messages: [...many, user('one more')] })

  await Promise.all(['a', 'b', 'c'].map((batch) => append(admin, id, [user(batch), assistant(batch)])))
  const said = (await read(admin, id)).messages.nodes.map(({ content }) => content).join('')
  assert.match(said, /^(aa|bb|cc){3}$/)
})

test('any text is stored as it was written', async () => {
  const { admin } = await server.tenant()
  const texts = ['<|endoftext|>', 'a\0b', 'half \ud83d pair', '🕵️‍♀️ 🔥', '不審なログインを検出しました']
  const id = await sessionWith(
    admin,
    texts.map((text) => user(text, { name: text })),
    { title: 'a\0b', device: '\ud83d' },
  )
  const session = await read(admin, id)
  assert.deepEqual(
    session.messages.nodes.map(({ content, name }) => [content, name]),
    texts.map((text) => [text, text]),
  )
  assert.deepEqual([session.title, session.device], ['a\0b', '\ud83d'])
})

test('a bad message is named, and none of its batch is stored', async () => {
  const { admin } = await server.tenant()
  const sessionId = await startSession(admin)
  const bad = {
    content: user(' '),
    toolCalls: user('hello', { toolCalls: [{ id: 'c', name: 'n', arguments: '{}' }] }),
    toolCallId: assistant('hello', { toolCallId: 'c' }),
  }
  for (const [field, message] of Object.entries(bad)) {
    const error = await admin.fails('BAD_USER_INPUT', APPEND, {
      sessionId,
      messages: [user('fine'), message],
    })
    assert.deepEqual(error.issues[0].path, ['messages', 1, field])
  }
  assert.equal((await read(admin, sessionId)).messages.totalCount, 0)
})

test('the oldest of six live sessions ends, and a message resumes it', async () => {
  const { admin } = await server.tenant()
  const ids = await startMany(admin, 6)
  assert.deepEqual(await idsWith(admin, ['DISPLACED']), [ids[0]])
  assert.ok((await read(admin, ids[0])).endedAt)

  await append(admin, ids[0], [user('back to the first')])
  assert.deepEqual(await idsWith(admin, ['LIVE']), [ids[0], ...ids.slice(2)])
  assert.equal((await read(admin, ids[0])).endedAt, null)
})

test('sessions started at once never leave more than five live', async () => {
  const { admin } = await server.tenant()
  const ids = await Promise.all(Array.from({ length: 12 }, () => startSession(admin)))
  await Promise.all(ids.map((id) => append(admin, id, [user('hello')])))
  assert.equal((await idsWith(admin, ['LIVE'])).length, 5)
})

test('the timeout slides with use, and another device resumes an expired session', async () => {
  const { admin } = await server.tenant()
  const id = await startSession(admin, { device: 'laptop' })
  const { expiresAt } = await read(admin, id)
  await append(admin, id, [user('still here')])
  assert.ok((await read(admin, id)).expiresAt > expiresAt)

  await expire(id)
  assert.deepEqual(await idsWith(admin, ['EXPIRED']), [id])
  assert.deepEqual(await admin.gql(RESUME, { id, device: 'phone' }), { status: 'LIVE', device: 'phone' })
})

test('an ended session stays readable, and takes nothing more', async () => {
  const { admin } = await server.tenant()
  const id = await sessionWith(admin, [user('before the end')])
  const ended = await admin.gql(END, { id })
  assert.equal(ended.status, 'ENDED')
  assert.deepEqual(await admin.gql(END, { id }), ended)
  await admin.fails('CONFLICT', APPEND, { sessionId: id, messages: [user('after the end')] })
  await admin.fails('CONFLICT', RESUME, { id })
  assert.equal((await read(admin, id)).messages.totalCount, 1)
})

test("logging out everywhere ends the lapsed sessions too, and nobody else's", async () => {
  const tenant = await server.tenant()
  const analyst = await tenant.user('ANALYST')
  const theirs = await startSession(analyst)
  const ids = await startMany(tenant.admin, 6)
  await expire(ids[1])
  assert.equal(await tenant.admin.gql('mutation { endAllSessions }'), 6)
  for (const id of ids) await tenant.admin.fails('CONFLICT', RESUME, { id })
  assert.deepEqual(await idsWith(analyst, ['LIVE']), [theirs])
})

test("another user's attempt is denied, journalled and counted, even an admin's", async () => {
  const tenant = await server.tenant()
  const { admin } = tenant
  const id = await sessionWith(await tenant.user('ANALYST'), [user('mine')])
  const violations = async () => (await server.services.metrics.accessViolations.get()).values[0].value
  const before = await violations()

  assert.equal(await read(admin, id), null)
  await admin.fails('NOT_FOUND', APPEND, { sessionId: id, messages: [user('theirs')] })
  await admin.fails('NOT_FOUND', RESUME, { id })
  await admin.fails('NOT_FOUND', END, { id })

  await eventually(async () => {
    const where = { userId: admin.id, resourceType: 'Session', resourceId: id, success: false }
    assert.equal(await server.services.db.journalEntry.count({ where }), 4)
    assert.equal(await violations(), before + 4)
  })
})

test("a session about a case needs the case, and takes the case's marking", async () => {
  const tenant = await server.tenant()
  const outsider = await tenant.user('ANALYST', 'RED')
  const investigationId = await openCase(tenant.admin, { tlp: 'RED' })
  await outsider.fails('NOT_FOUND', START, { input: { investigationId } })
  const session = await read(tenant.admin, await startSession(tenant.admin, { investigationId }))
  assert.deepEqual([session.tlp, session.investigation.id], ['RED', investigationId])
})

test("a message cannot be marked above its writer's clearance", async () => {
  const analyst = await (await server.tenant()).user('ANALYST')
  const sessionId = await startSession(analyst)
  await analyst.fails('FORBIDDEN', APPEND, { sessionId, messages: [user('secret', { tlp: 'RED' })] })
})
