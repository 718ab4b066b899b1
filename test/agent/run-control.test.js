import assert from 'node:assert/strict'
import { test } from 'node:test'
import { chatter } from '../conversations/operations.js'
import { gate } from '../support/model-server.js'
import {
  ASK,
  ask,
  CANCEL,
  calls,
  create,
  follow,
  is,
  messagesOf,
  ofType,
  pausing,
  readRun,
  start,
  startAssistant,
} from './assistant.js'

const { model, server } = await startAssistant({ env: { CASEMIND_RUN_MAX_STEPS: '4' } })
const { admin, user } = await server.tenant()

const summarise = (client) =>
  client.gql('query($input: FitContextInput!) { fitContext(input: $input) { degraded } }', {
    input: { messages: chatter(30), maxTokens: 300, summarise: true },
  })

async function inMidAnswer(client, options) {
  model.script('run', pausing(['So far']))
  const run = await start(client, 'Hello', options)
  await run.stream.collect(is('Token'))
  return run
}

for (const transport of ['ws', 'sse'])
  test(`cancel aborts the upstream request and keeps the partial answer, over ${transport}`, async () => {
    const { runId, stream } = await inMidAnswer(admin, { transport })
    await (await user('ADMIN', 'RED')).fails('NOT_FOUND', CANCEL, { id: runId })
    assert.deepEqual(await admin.gql(CANCEL, { id: runId }), { status: 'CANCELLED', answer: 'So far' })
    assert.deepEqual(
      (await stream.collect()).map(({ type }) => type),
      ['ModelCallFailed', 'RunCancelled'],
    )
    assert.equal(await model.requestsOf('run')[0].closed, true)
  })

test('cancelling a run that has ended changes nothing', async () => {
  const { runId } = await ask(admin, 'Hello')
  assert.equal((await admin.gql(CANCEL, { id: runId })).status, 'COMPLETED')
})

test('ending a session cancels its run', async () => {
  const { sessionId, stream } = await inMidAnswer(admin)
  await admin.gql('mutation($id: ID!) { endSession(id: $id) { id } }', { id: sessionId })
  assert.equal((await stream.collect()).at(-1).type, 'RunCancelled')
})

test('a retried ask returns the same run, also when both arrive at once', async () => {
  const sessionId = await create(admin, 'startSession', {})
  const input = { sessionId, message: 'Hello', idempotencyKey: 'once' }
  const [first, second] = await Promise.all([admin.gql(ASK, { input }), admin.gql(ASK, { input })])
  const { runId } = await ask(admin, 'Hello', input)
  assert.deepEqual([second.id, runId], [first.id, first.id])
  assert.equal(model.requestsOf('run').length, 1)
  assert.equal((await messagesOf(admin, sessionId)).length, 2)
  await admin.fails('CONFLICT', ASK, { input: { ...input, message: 'Another' } })
})

test('runs in one session take turns, and each sees the answers before it', async () => {
  const held = gate()
  model.script('run', pausing(['One'], held, ['.']), 'Three.')
  const first = await start(admin, 'First')
  const { sessionId } = first
  const second = await start(admin, 'Second', { sessionId })
  const third = await start(admin, 'Third', { sessionId })
  assert.equal((await admin.gql(CANCEL, { id: second.runId })).status, 'CANCELLED')
  await first.stream.collect(is('Token'))
  assert.equal(model.requestsOf('run').length, 1)
  held.open()
  await follow(admin, third)
  assert.deepEqual(await messagesOf(admin, sessionId), [
    'USER: First',
    'ASSISTANT: One.',
    'USER: Third',
    'ASSISTANT: Three.',
  ])
  const [, ...said] = model.requestsOf('run')[1].body.messages
  assert.deepEqual(
    said.map(({ content }) => content),
    ['First', 'One.', 'Third'],
  )
})

test('bad input names its field and starts no run', async () => {
  const sessionId = await create(admin, 'startSession', {})
  for (const [field, value] of [
    ['message', ' '],
    ['message', '語'.repeat(90_000)],
    ['modelApiKey', 'a\r\nb'],
  ]) {
    const { issues } = await admin.fails('BAD_USER_INPUT', ASK, {
      input: { sessionId, message: 'Hello', [field]: value },
    })
    assert.deepEqual(issues[0].path, [field])
  }
  await (await user('ADMIN', 'RED')).fails('NOT_FOUND', ASK, { input: { sessionId, message: 'Hello' } })
  assert.equal(
    (await admin.gql('query($id: ID) { runs(sessionId: $id) { totalCount } }', { id: sessionId })).totalCount,
    0,
  )
})

test('any text can be asked and answered', async () => {
  const text = '<|endoftext|> \0 🦆 不審なログイン'
  model.script('run', text)
  const { answer, sessionId } = await ask(admin, `${text} \ud800`)
  assert.equal(answer, text)
  assert.equal((await messagesOf(admin, sessionId))[1], `ASSISTANT: ${text}`)
})

test('a repeated identical call is not made again, and a model that insists is stopped', async () => {
  model.script('run', calls('recall', { query: 'same', limit: 3 }))
  model.always('run', calls('recall', { limit: 3, query: 'same' }))
  const { events, last } = await ask(admin, 'Hello')
  assert.deepEqual([ofType(events, 'ToolEnded').length, ofType(events, 'ToolFailed').length], [1, 2])
  assert.equal(last.code, 'LIMIT_EXCEEDED')
  assert.match(last.message, /repeating/)
})

test('the last step forbids tools, and a model that calls one anyway ends the run', async () => {
  model.always('run', ({ number }) => calls('recall', { query: `query ${number}` }))
  assert.match((await ask(admin, 'Hello')).last.message, /limit of 4 steps/)
  assert.deepEqual(
    model.requestsOf('run').map(({ body }) => body.tool_choice),
    [undefined, undefined, undefined, 'none'],
  )
})

test("a tenant's quotas of concurrent runs and of tokens refuse further asks and summaries, and no other tenant's", async () => {
  await server.restart({
    CASEMIND_RATE_LIMITS: 'on',
    CASEMIND_TENANT_CONCURRENT_RUNS: '1',
    CASEMIND_TENANT_DAILY_TOKENS: '1000',
    CASEMIND_MODEL_EXTRACTION: 'off',
  })
  const held = gate()
  model.script('run', { ...pausing(['One'], held), usage: { prompt_tokens: 990, completion_tokens: 10 } })
  const { admin: busy } = await server.tenant()
  const first = await start(busy, 'Hello')
  await first.stream.collect(is('Token'))
  const input = { sessionId: await create(busy, 'startSession', {}), message: 'Hello' }
  assert.equal((await busy.fails('RATE_LIMITED', ASK, { input })).limit, 'concurrent-runs')
  held.open()
  await first.stream.collect()
  assert.equal((await busy.fails('RATE_LIMITED', ASK, { input })).limit, 'model-tokens')
  assert.equal((await ask((await server.tenant()).admin, 'Hello')).last.type, 'RunCompleted')

  assert.deepEqual((await summarise(busy)).degraded, ['model'])
  const { admin: wordy } = await server.tenant()
  model.script('completion', {
    text: 'Little was found.',
    usage: { prompt_tokens: 990, completion_tokens: 10 },
  })
  assert.deepEqual([(await summarise(wordy)).degraded, (await summarise(wordy)).degraded], [[], ['model']])
})

test('a run ends at its limit of tokens, and hangs up on the model', async () => {
  await server.restart({ CASEMIND_RATE_LIMITS: 'off', CASEMIND_RUN_MAX_TOKENS: '4000' })
  model.script('run', pausing(Array(500).fill(' word'.repeat(10))))
  assert.match((await ask((await server.tenant()).admin, 'Hello')).last.message, /limit of 4000 tokens/)
  assert.equal(await model.requestsOf('run')[0].closed, true)
})

test('stopping the server ends a run as failed, and a run ends at its limit of time', async () => {
  const { runId } = await inMidAnswer(admin)
  await server.restart({ CASEMIND_RUN_TIMEOUT: '1s' })
  const { status, answer, error } = await readRun(admin, runId)
  assert.deepEqual([status, answer, error], ['FAILED', 'So far', 'The server is shutting down. Ask again.'])

  model.script('run', pausing(['So far']))
  assert.match((await ask(admin, 'Hello')).last.message, /time limit of 1 s/)
})
