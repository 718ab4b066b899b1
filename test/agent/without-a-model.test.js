import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { sessionWith } from '../conversations/operations.js'
import { startServer } from '../support/server.js'
import { ASK, ask, create, messagesOf, ofType } from './assistant.js'

const server = await startServer()
after(server.close)
const { admin, user } = await server.tenant()
const analyst = await user('ANALYST')
const investigationId = await create(admin, 'createInvestigation', {
  title: 'Odd traffic',
  memberIds: [analyst.id],
})
const content = 'web-01 sent a beacon to 203.0.113.5 every hour.'
const evidenceId = await create(admin, 'addEvidence', { investigationId, content, source: 'proxy log' })
await create(admin, 'addEvidence', {
  investigationId,
  content: 'The beacon was reported by an informant.',
  tlp: 'RED',
})

test('the built-in answerer quotes and cites what the asker may see, and says that it is extractive', async () => {
  const question = 'Where did the beacon go?'
  const { events, answer, last, sessionId } = await ask(analyst, question, { investigationId })
  assert.deepEqual([events[0].model, events[0].extractive], ['extractive', true])
  assert.match(answer, /extractive/)
  assert.ok(answer.includes(`[1] “${content}” (evidence, proxy log`))
  assert.doesNotMatch(answer, /informant/)
  assert.deepEqual(
    last.citations.map(({ number, resourceId }) => [number, resourceId]),
    [[1, evidenceId]],
  )
  assert.deepEqual(await messagesOf(analyst, sessionId), [`USER: ${question}`, `ASSISTANT: ${answer}`])
  assert.match((await ask(admin, question, { investigationId })).answer, /informant/)
})

test('it says when memory holds nothing, and never quotes earlier questions or its own answers', async () => {
  for (const question of [
    'Who baked the sourdough?',
    'Tell me about sourdough',
    'sourdough',
    'sourdough',
    'What is 192.0.2.200?',
  ]) {
    const { answer, last } = await ask(analyst, question)
    assert.match(answer, /Memory holds nothing/)
    assert.deepEqual(last.citations, [])
  }
})

test('many earlier questions do not hide a record, and a statement is not taken for a request', async () => {
  const { admin: asker } = await server.tenant()
  const question = 'Which printer was wiped?'
  const said = [...Array(20).fill(question), 'List of printers wiped so far, all on the second floor']
  await sessionWith(
    asker,
    said.map((content) => ({ role: 'USER', content })),
  )
  await create(asker, 'remember', { content: 'The printer in the lobby was wiped by its vendor on Monday.' })
  const { answer } = await ask(asker, question)
  assert.match(answer, /in the lobby/)
  assert.doesNotMatch(answer, /Which printer/)
  assert.match((await ask(asker, 'What is on the second floor?')).answer, /List of printers/)
})

test('asked for an overview of a case, it quotes the timeline', async () => {
  await create(admin, 'addTimelineEvent', {
    investigationId,
    occurredAt: '2026-03-01T09:30:00Z',
    description: 'The host was isolated.',
  })
  const { answer, events } = await ask(analyst, 'What happened so far?', { investigationId })
  assert.match(answer, /The host was isolated/)
  assert.deepEqual(
    ofType(events, 'ToolEnded').map(({ tool }) => tool),
    ['recall', 'read_timeline'],
  )
})

test("a caller's own key does not send anything to a server that the operator did not choose", async () => {
  const input = {
    sessionId: await create(admin, 'startSession', {}),
    message: 'Hello',
    modelApiKey: 'sk-own',
  }
  assert.match((await admin.fails('BAD_USER_INPUT', ASK, { input })).message, /OPENAI_BASE_URL/)
})

test('after a restart a new session recalls the same', async () => {
  await server.restart()
  assert.ok((await ask(analyst, 'Who talked to 203.0.113.5?')).answer.includes(content))
})
