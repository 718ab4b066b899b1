import assert from 'node:assert/strict'
import { test } from 'node:test'
import { chunk, gate } from '../support/model-server.js'
import { ask, is, messagesOf, ofType, pausing, readRun, start, startAssistant } from './assistant.js'

const { model, server, toolMessages } = await startAssistant({ env: { CASEMIND_MODEL_STALL_TIMEOUT: '5s' } })
const { admin } = await server.tenant()

const recallOf = (query, more) => ({
  function: { name: 'recall', arguments: JSON.stringify({ query }) },
  ...more,
})
const fragments = (list, finish) => chunk({ tool_calls: list }, finish)

test('with only a base URL, the server is called with a default model and no key', async () => {
  const { answer } = await ask(admin, 'Hello')
  const [{ body, headers }] = model.requestsOf('run')
  assert.equal(answer, 'This is the answer.')
  assert.equal(body.model, 'gpt-4o-mini')
  assert.equal(headers.authorization, undefined)
})

const TWO_CALLS = {
  'both with index 0': [
    fragments([recallOf('one', { index: 0, id: 'a' })]),
    fragments([recallOf('two', { index: 0, id: 'b' })], 'tool_calls'),
  ],
  'with no index, and the finish reason "stop"': [
    fragments([recallOf('one', { id: 'a' }), recallOf('two', { id: 'b' })], 'stop'),
  ],
  'with no index and no id': [fragments([recallOf('one'), recallOf('two')], 'stop')],
  'with one id for both': [
    fragments([recallOf('one', { index: 0, id: 'a' }), recallOf('two', { index: 0, id: 'a' })], 'stop'),
  ],
  'in interleaved fragments': [
    fragments([{ index: 0, id: 'a', function: { name: 'recall', arguments: '{"query":' } }]),
    fragments([{ index: 1, id: 'b', function: { name: 'recall', arguments: '{"query":' } }]),
    fragments([{ index: 0, function: { arguments: '"one"}' } }]),
    fragments([{ index: 1, id: 'b', function: { name: 'recall', arguments: '"two"}' } }], 'tool_calls'),
  ],
}

for (const [shape, chunks] of Object.entries(TWO_CALLS))
  test(`two tool calls ${shape} both run`, async () => {
    model.script('run', { chunks })
    const { events, last } = await ask(admin, 'Look twice')
    assert.deepEqual(
      ofType(events, 'ToolStarted').map((event) => event.arguments.query),
      ['one', 'two'],
    )
    assert.equal(ofType(events, 'ToolEnded').length, 2)
    assert.equal(new Set(toolMessages().map((message) => message.tool_call_id)).size, 2)
    assert.equal(last.toolsCalled, 2)
  })

test("a tool call's extra_content is sent back", async () => {
  const extra = { google: { thought_signature: 'c2lnbmF0dXJl' } }
  model.script('run', { chunks: [fragments([recallOf('one', { id: 'a', extra_content: extra })], 'stop')] })
  await ask(admin, 'Look')
  assert.deepEqual(model.requestsOf('run')[1].body.messages.at(-2).tool_calls[0].extra_content, extra)
})

test('chunks with no choices or no delta are skipped', async () => {
  const filler = [{ choices: [], prompt_filter_results: [] }, { choices: [{ index: 0 }] }, {}, chunk(null)]
  model.script('run', {
    chunks: [...filler, chunk({ content: 'Still ' }), ...filler, chunk({ content: 'here.' }, 'stop')],
  })
  const { answer, last } = await ask(admin, 'Hello')
  assert.deepEqual([answer, last.type], ['Still here.', 'RunCompleted'])
})

for (const [fault, reply, message] of [
  ['ends with no finish reason', () => ({ text: 'Half an', finish: null }), /without finishing/],
  ['stalls', () => pausing(['Half an']), /stalled/],
  [
    'is cut',
    (seen) =>
      pausing(
        ['Half an'],
        seen.then(() => Promise.reject(new Error('crash'))),
      ),
    /broke off/,
  ],
  [
    'carries an error',
    () => ({ chunks: [chunk({ content: 'Half an' }), { error: { message: 'No.' } }] }),
    /broke off/,
  ],
])
  test(`a stream that ${fault} fails the run, keeps the partial answer, and is not retried`, async () => {
    const seen = gate()
    model.script('run', reply(seen))
    const { runId, sessionId, stream } = await start(admin, 'Hello')
    seen.open(await stream.collect(is('Token')))
    const last = (await stream.collect()).at(-1)
    assert.equal(last.type, 'RunFailed')
    assert.match(last.message, message)
    const run = await readRun(admin, runId)
    assert.deepEqual([run.status, run.answer, run.error], ['FAILED', 'Half an', last.message])
    assert.equal(model.requestsOf('run').length, 1)
    assert.deepEqual(await messagesOf(admin, sessionId), ['USER: Hello'])
  })

test("an answer cut at the server's length limit completes, and says so", async () => {
  model.script('run', { text: 'As far as it', finish: 'length' })
  assert.equal((await ask(admin, 'Hello')).last.truncated, true)
})

for (const transport of ['ws', 'sse'])
  test(`a busy server is retried, no sooner than its Retry-After, over ${transport}`, async () => {
    const arrivals = []
    const timed = (reply) => () => arrivals.push(performance.now()) && reply
    model.script('run', timed({ status: 429, headers: { 'retry-after': '1' } }), timed('Now.'))
    const { events, answer } = await ask(admin, 'Hello', { transport })
    assert.equal(answer, 'Now.')
    assert.deepEqual(
      ofType(events, 'ModelCallFailed').map(({ willRetry }) => willRetry),
      [true],
    )
    assert.ok(arrivals[1] - arrivals[0] >= 900)
  })

for (const transport of ['ws', 'sse'])
  test(`a caller's own key serves one run, and is in no event, log or row, over ${transport}`, async () => {
    const modelApiKey = 'sk-own-key-0123456789'
    model.script('run', { status: 401, message: `Incorrect API key provided: ${modelApiKey}` })
    const { events, last, runId } = await ask(admin, 'Hello', { modelApiKey, transport })
    await ask(admin, 'Hello')
    assert.deepEqual(
      model.requestsOf('run').map(({ headers }) => headers.authorization),
      [`Bearer ${modelApiKey}`, undefined],
    )
    assert.match(last.message, /refused the API key/)
    const row = await server.services.db.run.findUnique({ where: { id: runId } })
    const stored = (await server.services.keyring.sealFor(row.tenantId)).open(`Run:${runId}`, row.sealed)
    assert.ok(!JSON.stringify([events, server.logs, row, stored]).includes(modelApiKey))
  })

test('a server that answers 400 to stream_options works, and is not sent it again', async () => {
  model.always('run', ({ body }) => (body.stream_options ? { status: 400 } : 'Two words'))
  const { last } = await ask(admin, 'Hello')
  await ask(admin, 'Hello')
  assert.equal(last.usage.outputTokens, 2)
  assert.equal(model.requestsOf('run').length, 3)
})

test('a model that takes no tools still answers', async () => {
  model.always('run', ({ body }) =>
    body.tools ? { status: 400, message: 'gemma does not support tools' } : 'Plain.',
  )
  assert.equal((await ask(admin, 'Hello')).answer, 'Plain.')
})

test('after its retries a run turns to the fallback model, on an Azure deployment URL', async () => {
  await server.restart({
    OPENAI_BASE_URL: `${model.url}?api-version=2024-10-21`,
    OPENAI_API_KEY: 'azure-key',
    CASEMIND_CHAT_MODEL: 'first',
    CASEMIND_FALLBACK_MODEL: 'second',
    CASEMIND_MODEL_RETRIES: '1',
  })
  model.always('run', ({ body }) => (body.model === 'first' ? { status: 503 } : 'From the second.'))
  const { events, answer } = await ask(admin, 'Hello')
  assert.equal(answer, 'From the second.')
  assert.deepEqual(
    ofType(events, 'ModelCallStarted').map((event) => event.model),
    ['first', 'first', 'second'],
  )
  const { url, headers } = model.requestsOf('run')[0]
  assert.deepEqual([url, headers['api-key']], ['/v1/chat/completions?api-version=2024-10-21', 'azure-key'])

  model.always('run', { status: 503 })
  assert.equal((await ask(admin, 'Hello')).last.code, 'UNAVAILABLE')
})

test('a server that never starts to answer times out', async () => {
  await server.restart({
    CASEMIND_MODEL_TIMEOUT: '500ms',
    CASEMIND_MODEL_RETRIES: '0',
    CASEMIND_FALLBACK_MODEL: '',
  })
  model.always('run', gate())
  assert.match((await ask(admin, 'Hello')).last.message, /did not answer within 500 ms/)
})
