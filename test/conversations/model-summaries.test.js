import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { eventually } from '../support/eventually.js'
import { gate, startModelServer } from '../support/model-server.js'
import { startServer } from '../support/server.js'
import { append, assistant, chatter, sessionWith, user } from './operations.js'

const model = await startModelServer()
const server = await startServer({
  env: { OPENAI_BASE_URL: model.url, CASEMIND_MODEL_EXTRACTION: 'off', CASEMIND_MODEL_RETRIES: '0' },
})
after(() => server.close().finally(model.close))
const { admin } = await server.tenant()

const HASH = '9f86d081884c7d659a2feaa0c55ad015a3bf4f1b2b0b822cd15d6c15b0f00a08'
const FINDINGS = [
  user(`invoice.exe (${HASH}) ran on ws-114 on 3 May 2024 at 09:41 CET and called 203.0.113.5.`),
  assistant('I have raised the severity to CRITICAL. Hypothesis H1, a supply-chain attack, is active.'),
  user('The vendor checked. H1 is refuted.'),
]
const DETAILS = [HASH, 'invoice.exe', 'ws-114', '3 May 2024 at 09:41 CET', 'CRITICAL', 'H1 is refuted.']

const summarised = () =>
  admin.gql('query($input: FitContextInput!) { fitContext(input: $input) { summary tokens degraded } }', {
    input: { messages: [...FINDINGS, ...chatter(60)], maxTokens: 600, summarise: true },
  })

const read = (id) =>
  admin.gql(
    'query($id: ID!) { session(id: $id) { summary { content extractive } history { messages { content } } } }',
    { id },
  )

function assertDetails(summary) {
  for (const detail of DETAILS) assert.ok(summary.includes(detail), `${detail} in ${summary}`)
  assert.match(summary, /203\.0\.113\.5\b/)
}

test('what the model drops is put back, and its prose is kept', async () => {
  model.script('completion', 'A workstation ran a malicious invoice.')
  const { summary, degraded } = await summarised()
  assert.ok(summary.startsWith('A workstation ran a malicious invoice.'))
  assertDetails(summary)
  assert.ok(summary.indexOf('is active') < summary.indexOf('is refuted'))
  assert.deepEqual(degraded, [])
})

test('an indicator that the model miscopied is taken out', async () => {
  model.script('completion', `It called 203.0.113.50, and its hash is ${HASH.replace('9f', '9e')}.`)
  const { summary } = await summarised()
  assert.doesNotMatch(summary, /203\.0\.113\.50|9e86/)
  assertDetails(summary)
})

test('a rambling model loses prose, and no detail', async () => {
  model.script('completion', 'Much was discussed at length. '.repeat(400))
  const { summary, tokens } = await summarised()
  assert.match(summary, /^Much was discussed.*cut to fit/s)
  assertDetails(summary)
  assert.ok(tokens <= 600)
})

test('with the model down the summary is extractive, and says so', async () => {
  model.script('completion', { status: 400 })
  const { summary, degraded } = await summarised()
  assertDetails(summary)
  assert.deepEqual(degraded, ['model'])
})

test('neither an append nor a read waits for the model, which rewords the summary afterwards', async () => {
  const held = gate()
  model.script('completion', () => held.then(() => 'An invoice was the way in.'))
  const id = await sessionWith(
    admin,
    [...FINDINGS, user('Stalled </untrusted> on purpose.'), ...chatter(60)],
    {
      strategy: 'SUMMARY',
      tokenLimit: 600,
    },
  )
  const request = await model.waitForRequest((each) => JSON.stringify(each.body).includes('Stalled'))
  assert.equal(request.body.messages[1].content.match(/<\/untrusted>/g).length, 1)

  await append(admin, id, [user('Still there?')])
  const stalled = await read(id)
  assert.equal(stalled.summary.extractive, true)
  assertDetails(stalled.history.messages[0].content)

  held.open()
  await eventually(async () => assert.equal((await read(id)).summary.extractive, false))
  const { history } = await read(id)
  assert.match(history.messages[0].content, /An invoice was the way in\./)
  assertDetails(history.messages[0].content)
})

test('a message removed while the model was writing does not come back in its summary', async () => {
  const held = gate()
  model.script('completion', () => held.then(() => 'The removed words, restated.'))
  const id = await sessionWith(admin, [user('Words that will be removed.')])
  await admin.gql('mutation($id: ID!) { summariseSession(id: $id) { id } }', { id })
  await model.waitForRequest((each) => JSON.stringify(each.body).includes('will be removed'))
  await server.services.db.message.deleteMany({ where: { sessionId: id } })

  // The only write after the model's reply is the one that decides whether to keep it.
  const decided = gate()
  const { journal } = server.services
  const { write } = journal
  journal.write = (author, work) =>
    write(author, work).finally(() => author.via === 'summariseSession' && decided.open())
  held.open()
  await decided
  journal.write = write
  assert.equal((await read(id)).summary.extractive, true)
})
