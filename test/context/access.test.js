import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import {
  addEvidence,
  openCase,
  remember,
  sessionWith,
  startSession,
  storeAnswer,
  updateCase,
  user,
} from '../conversations/operations.js'
import { startModelServer } from '../support/model-server.js'
import { startServer } from '../support/server.js'
import { addKnowledge, CONTEXT, citedIds, context, reasonFor, setPreference } from './operations.js'

const model = await startModelServer()
const server = await startServer({
  env: { CASEMIND_EMBEDDINGS: 'openai', CASEMIND_EMBEDDING_BASE_URL: model.url },
})
after(() => server.close().finally(model.close))

const query = 'ransomware payment'
const markers = (assembled) => [...new Set(JSON.stringify(assembled).match(/mark[a-z]+/g))].sort()

test('each reader gets what their clearance, role and teams allow, and nothing says that there is more', async () => {
  const tenant = await server.tenant()
  const { admin } = tenant
  const [amber, red, viewer, outsider] = await Promise.all([
    tenant.user('ANALYST'),
    tenant.user('ANALYST', 'RED'),
    tenant.user('VIEWER', 'RED'),
    tenant.user('ANALYST', 'RED'),
  ])
  const investigationId = await openCase(admin, {
    title: 'marktitle',
    summary: 'marksummary',
    memberIds: [amber.id, red.id, viewer.id],
  })
  await addEvidence(admin, { investigationId, content: `${query} markamber` })
  await addEvidence(admin, { investigationId, content: `${query} markred`, tlp: 'RED' })
  await addKnowledge(admin, [`${query} markknowledge`])

  const shared = ['markamber', 'markknowledge', 'marksummary', 'marktitle']
  const expected = [
    [amber, shared],
    [red, [...shared, 'markred'].sort()],
    [viewer, ['marktitle']],
  ]
  for (const [client, visible] of expected) {
    const assembled = await context(client, { query, investigationId })
    assert.deepEqual([markers(assembled), assembled.omitted], [visible, []])
    assert.ok(assembled.sections.every(({ complete }) => complete))
  }
  assert.deepEqual(markers(await context(outsider, { query })), ['markknowledge'])
  await outsider.fails('NOT_FOUND', CONTEXT, { input: { query, investigationId } })
  assert.deepEqual(markers(await context((await server.tenant()).admin, { query })), [])
})

test("not even an admin gets another user's memory, messages or preferences", async () => {
  const tenant = await server.tenant()
  const analyst = await tenant.user('ANALYST')
  const investigationId = await openCase(tenant.admin, { memberIds: [analyst.id] })
  await remember(analyst, { content: `${query} markmemory` })
  await setPreference(analyst, 'tone', 'markpreference')
  const sessionId = await sessionWith(analyst, [user(`${query} to markmessage.example.com`)], {
    investigationId,
  })

  assert.deepEqual(markers(await context(analyst, { query, sessionId })), [
    'markmemory',
    'markmessage',
    'markpreference',
  ])
  assert.deepEqual(markers(await context(tenant.admin, { query, investigationId })), [])
  await tenant.admin.fails('NOT_FOUND', CONTEXT, { input: { query, sessionId } })
})

test('other cases lend what matches, but nothing RED leaves its case', async () => {
  const { admin } = await server.tenant()
  const [home, other] = [await openCase(admin), await openCase(admin)]
  await addEvidence(admin, { investigationId: other, content: `${query} markamber` })
  const red = await addEvidence(admin, { investigationId: other, content: `${query} markred`, tlp: 'RED' })

  for (const input of [{ investigationId: home }, {}]) {
    const assembled = await context(admin, { query, ...input })
    assert.deepEqual([markers(assembled), reasonFor(assembled, red)], [['markamber'], 'RED_ELSEWHERE'])
  }
  const sessionId = await startSession(admin, { investigationId: other })
  const { citations } = await context(admin, { query, sessionId })
  assert.equal(citations.find(({ resourceId }) => resourceId === red).tlp, 'RED')
})

test('an answer that turned RED with its source is not carried into another case', async () => {
  const { admin } = await server.tenant()
  const [home, other] = [await openCase(admin), await openCase(admin)]
  const id = await addEvidence(admin, { investigationId: other, content: 'A wallet.' })
  const answer = await storeAnswer(server, admin, await startSession(admin), `${query} markanswer`, [
    { type: 'Evidence', id },
  ])
  assert.ok(citedIds(await context(admin, { query, investigationId: home })).includes(answer))
  await updateCase(admin, { id: other, tlp: 'RED' })
  assert.equal(reasonFor(await context(admin, { query, investigationId: home }), answer), 'RED_ELSEWHERE')
})

test('with the embedder down the context still comes, by keywords, and names what was missing', async () => {
  const { admin } = await server.tenant()
  await addKnowledge(admin, ['The wallet address changes weekly: markknowledge.'])
  model.always('embeddings', { status: 400 })
  const assembled = await context(admin, { query: 'wallet address' })
  assert.deepEqual([markers(assembled), assembled.degraded], [['markknowledge'], ['embeddings']])
})
