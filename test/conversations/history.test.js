import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { eventually } from '../support/eventually.js'
import { startServer } from '../support/server.js'
import {
  addEvidence,
  append,
  assistant,
  calling,
  changeUser,
  chatter,
  openCase,
  PROMPT_MESSAGE,
  recall,
  removeMember,
  result,
  sessionWith,
  startSession,
  storeAnswer,
  updateCase,
  upsertEntity,
  user,
} from './operations.js'

const server = await startServer()
after(server.close)

const HISTORY = `query($id: ID!, $maxTokens: Int) { session(id: $id) {
  history(maxTokens: $maxTokens) { tokens omitted messages { ${PROMPT_MESSAGE} } }
} }`
const SUMMARISE =
  'mutation($id: ID!) { summariseSession(id: $id) { id content extractive messageCount tlp } }'

const historyOf = async (client, id, maxTokens) => (await client.gql(HISTORY, { id, maxTokens })).history
const contents = ({ messages }) => messages.map(({ content }) => content)
const summaryOf = async (client, id) =>
  (
    await client.gql(
      'query($id: ID!) { session(id: $id) { summary { id content extractive tlp messageCount } } }',
      { id },
    )
  ).summary

const DETAILS = [
  '203.0.113.57',
  'hxxps://bad[.]example[.]com/x',
  '2024-05-01T10:22:05Z',
  'severity is high',
  'The phishing hypothesis is refuted.',
]
const FINDINGS = [
  user('web-01 reached 203.0.113.57 at 2024-05-01T10:22:05Z, so the severity is high.'),
  assistant('It then fetched hxxps://bad[.]example[.]com/x twice. The phishing hypothesis is refuted.'),
]

test('BUFFER gives every message, and the newest when the model has less room', async () => {
  const { admin } = await server.tenant()
  const said = chatter(120)
  const id = await sessionWith(admin, said, { strategy: 'BUFFER', tokenLimit: 50 })
  assert.deepEqual(contents(await historyOf(admin, id)), contents({ messages: said }))
  const short = await historyOf(admin, id, 100)
  assert.deepEqual(contents(short), contents({ messages: said.slice(short.omitted) }))
  assert.ok(short.tokens <= 100 && short.omitted > 110)
})

test('WINDOW keeps the first message and the last few, and does not part a call from its results', async () => {
  const { admin } = await server.tenant()
  const id = await sessionWith(admin, [user('first'), user('second')], { strategy: 'WINDOW', windowSize: 2 })
  assert.deepEqual(contents(await historyOf(admin, id)), ['first', 'second'])
  await append(admin, id, [...chatter(50), user('third'), user('fourth')])
  assert.deepEqual(contents(await historyOf(admin, id)), ['first', 'third', 'fourth'])
  await append(admin, id, [calling('a', 'b'), result('a', 'A'), result('b', 'B'), assistant('done')])
  assert.deepEqual(contents(await historyOf(admin, id)), ['first', '', 'A', 'B', 'done'])
})

test('TOKEN_BUFFER is the default, and keeps as many of the newest as its limit holds', async () => {
  const { admin } = await server.tenant()
  const said = chatter(40)
  const history = await historyOf(admin, await sessionWith(admin, said, { tokenLimit: 200 }))
  assert.deepEqual(contents(history), contents({ messages: said.slice(history.omitted) }))
  assert.ok(history.tokens <= 200 && history.tokens > 175, String(history.tokens))
})

test('a newest message over the budget is cut with a mark, or refused by name', async () => {
  const { admin } = await server.tenant()
  const id = await sessionWith(admin, [calling('a'), result('a', 'a line of output\n'.repeat(2000))])
  const history = await historyOf(admin, id, 100)
  assert.match(history.messages[1].content, /^a line of output.*\[… cut to fit\]$/s)
  assert.ok(history.tokens <= 100)
  const error = await admin.fails('BAD_USER_INPUT', HISTORY, { id, maxTokens: 5 })
  assert.deepEqual(error.issues[0].path, ['maxTokens'])
})

test('SUMMARY carries every detail through many rolls, with no model, within its limit', async () => {
  const { admin } = await server.tenant()
  const id = await sessionWith(admin, FINDINGS, { strategy: 'SUMMARY', tokenLimit: 400 })
  assert.equal(await summaryOf(admin, id), null)
  for (let round = 0; round < 4; round++) {
    const said = chatter(30, round * 30)
    await append(admin, id, said)
    const history = await historyOf(admin, id)
    assert.ok(history.tokens <= 400)
    assert.equal(history.messages[0].name, 'summary')
    assert.equal(history.messages.at(-1).content, said.at(-1).content)
    for (const detail of DETAILS) assert.ok(history.messages[0].content.includes(detail), detail)
  }
  await eventually(async () => assert.ok((await summaryOf(admin, id))?.messageCount > 100))
  assert.equal((await summaryOf(admin, id)).extractive, true)
})

test('a change of strategy applies to the messages already there', async () => {
  const { admin } = await server.tenant()
  const id = await sessionWith(admin, [...FINDINGS, ...chatter(40)], { tokenLimit: 400 })
  assert.ok(
    !contents(await historyOf(admin, id))
      .join()
      .includes('203.0.113.57'),
  )
  await admin.gql('mutation($id: ID!) { updateSession(input: { id: $id, strategy: SUMMARY }) { id } }', {
    id,
  })
  assert.ok(contents(await historyOf(admin, id))[0].includes('203.0.113.57'))
})

test('ENTITY keeps what was said of each entity, and what the case knows of it', async () => {
  const { admin } = await server.tenant()
  const investigationId = await openCase(admin)
  await upsertEntity(admin, { investigationId, value: '203.0.113.5', threatScore: 90 })
  await upsertEntity(admin, { investigationId, value: '198.51.100.9', threatScore: 70 })
  const id = await sessionWith(
    admin,
    [user('web-01 runs nginx.'), user('web-01 contacted 203.0.113.5. Lunch was late.'), ...chatter(20)],
    { strategy: 'ENTITY', windowSize: 2, investigationId },
  )
  const [notes, ...recent] = contents(await historyOf(admin, id))
  assert.equal(recent.length, 2)
  for (const known of [
    'web-01 runs nginx.',
    'web-01 contacted 203.0.113.5.',
    '203.0.113.5: threat score 90',
  ]) {
    assert.equal(notes.split(known).length, 2, known)
  }
  assert.doesNotMatch(notes, /Lunch|198\.51\.100\.9/)
})

test('an ended session can be summarised, and recall finds its messages and its summary', async () => {
  const { admin } = await server.tenant()
  assert.equal(await admin.gql(SUMMARISE, { id: await startSession(admin) }), null)
  const id = await sessionWith(admin, [...FINDINGS, ...chatter(4)])
  await admin.gql('mutation { endAllSessions }')
  const summary = await admin.gql(SUMMARISE, { id })
  assert.equal(summary.messageCount, 6)
  assert.deepEqual(await admin.gql(SUMMARISE, { id }), summary)
  const hits = await recall(admin, '203.0.113.57', ['MESSAGE', 'SUMMARY'])
  assert.deepEqual(hits.map(({ kind }) => kind).sort(), ['MESSAGE', 'SUMMARY'])
})

async function answerFromACase() {
  const tenant = await server.tenant()
  const analyst = await tenant.user('ANALYST')
  const investigationId = await openCase(tenant.admin, { memberIds: [analyst.id] })
  const evidence = await addEvidence(tenant.admin, {
    investigationId,
    content: 'The implant calls 203.0.113.57.',
  })
  const id = await sessionWith(analyst, [user('What does the implant call?')])
  const first = await storeAnswer(server, analyst, id, 'It calls 203.0.113.57.', [
    { type: 'Evidence', id: evidence },
  ])
  await storeAnswer(server, analyst, id, 'As I said, 203.0.113.57.', [{ type: 'Message', id: first }])
  assert.match((await analyst.gql(SUMMARISE, { id })).content, /203\.0\.113\.57/)
  return { admin: tenant.admin, analyst, investigationId, id }
}

const LOSSES = {
  'its source is raised above their clearance': ({ admin, investigationId }) =>
    updateCase(admin, { id: investigationId, tlp: 'RED' }),
  'they leave the case': ({ admin, analyst, investigationId }) =>
    removeMember(admin, investigationId, analyst.id),
  'their role no longer reads evidence': ({ admin, analyst }) =>
    changeUser(admin, { id: analyst.id, role: 'VIEWER' }),
  'the case is removed for good': ({ investigationId }) =>
    server.services.db.investigation.delete({ where: { id: investigationId } }),
}

for (const [when, lose] of Object.entries(LOSSES)) {
  test(`an answer and its summary go out of a user's sight when ${when}`, async () => {
    const scene = await answerFromACase()
    const { analyst, id } = scene
    await lose(scene)
    assert.deepEqual(contents(await historyOf(analyst, id)), ['What does the implant call?'])
    assert.equal(await summaryOf(analyst, id), null)
    assert.deepEqual(await recall(analyst, '203.0.113.57'), [])
    assert.doesNotMatch((await analyst.gql(SUMMARISE, { id })).content, /203/)
  })
}
