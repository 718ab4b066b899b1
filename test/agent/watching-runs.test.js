import assert from 'node:assert/strict'
import { test } from 'node:test'
import { chatter, sessionWith } from '../conversations/operations.js'
import { eventually } from '../support/eventually.js'
import { gate } from '../support/model-server.js'
import { ask, calls, create, ofType, startAssistant } from './assistant.js'

const heard = []
class Recorder {
  tokens = ''
  async onToken({ text }) {
    this.tokens += text
  }
  onRunCompleted(_event, run) {
    heard.push(run)
  }
}
const recorder = new Recorder()
const unruly = {
  onRunStarted: () => new Promise(() => {}),
  onModelCallStarted: () => Promise.reject(new Error('Rejected')),
  onEvent() {
    throw new Error('Thrown')
  },
}

const { model, server } = await startAssistant({
  listeners: [unruly, recorder],
  env: {
    CASEMIND_CHAT_MODEL: 'priced',
    CASEMIND_FALLBACK_MODEL: 'unpriced',
    CASEMIND_MODEL_PRICES: '{"priced":{"input":2,"output":10}}',
    CASEMIND_LOG_LEVEL: 'debug',
    CASEMIND_MODEL_EXTRACTION: 'off',
  },
})

const LIFECYCLE = `subscription($id: ID) { lifecycleEvents(investigationId: $id) {
  type runId seq at userId investigationId model tool server workflow node code latencyMs inputTokens outputTokens cost
} }`
const USAGE = `query($groupBy: [UsageGrouping!], $model: String) { usage(groupBy: $groupBy, model: $model) {
  user { id } investigation { id } model calls unpricedCalls inputTokens outputTokens cost
} }`
const used = (text) => ({ text, usage: { prompt_tokens: 1000, completion_tokens: 100 } })

test('listeners that throw or stall harm neither the run nor the listeners after them', async () => {
  const { admin } = await server.tenant()
  const { answer, last, runId } = await ask(admin, 'Hello')
  assert.deepEqual([last.type, recorder.tokens], ['RunCompleted', answer])
  assert.deepEqual(
    heard.map(({ id, ownerId }) => [id, ownerId]),
    [[runId, admin.id]],
  )
  assert.ok(server.logs.some((line) => line.includes('A run listener failed')))
})

/** Subscribes, and returns once the feed is known to be live. */
async function watch(client, variables, transport) {
  const stream = client.subscribe(LIFECYCLE, variables, transport)
  const first = stream.next()
  let live = false
  first.then(() => {
    live = true
  })
  while (!live) await ask(client, 'Warm up', { investigationId: variables?.id })
  return stream
}

for (const transport of ['ws', 'sse'])
  test(`a dashboard sees the runs of its cases and no text, over ${transport}`, async () => {
    const { admin, user } = await server.tenant()
    const [viewer, manager] = [await user('VIEWER'), await user('SOC_MANAGER')]
    const shared = await create(admin, 'createInvestigation', { title: 'Shared', memberIds: [viewer.id] })
    const other = await create(admin, 'createInvestigation', { title: 'Other' })
    const red = await create(admin, 'createInvestigation', { title: 'Red', tlp: 'RED' })
    await assert.rejects(viewer.subscribe(LIFECYCLE, { id: other }, transport).next(), { code: 'NOT_FOUND' })
    const feeds = [await watch(viewer, undefined, transport), await watch(manager, undefined, transport)]

    const runs = []
    for (const investigationId of [undefined, other, red])
      runs.push((await ask(admin, 'Hello', { investigationId })).runId)
    model.script('run', calls('recall', { query: 'MARKER' }), calls('MARKER_tool'), 'MARKER')
    const { runId } = await ask(admin, 'MARKER', { investigationId: shared })

    const [ofViewer, ofManager] = await Promise.all(
      feeds.map(async (feed) =>
        (await feed.collect((event) => event.runId === runId && event.type === 'RUN_COMPLETED')).filter(
          ({ userId }) => userId === admin.id,
        ),
      ),
    )
    const runsIn = (events) => [...new Set(events.map((event) => event.runId))]
    assert.deepEqual(runsIn(ofViewer), [runId])
    assert.deepEqual(runsIn(ofManager), [runs[0], runs[1], runId])
    assert.deepEqual(
      ofViewer.filter(({ type }) => type === 'TOOL_STARTED').map(({ tool }) => tool),
      ['recall', 'unknown'],
    )
    const metrics = await server.services.metrics.registry.metrics()
    assert.match(metrics, /casemind_tool_calls_total\{tool="unknown",outcome="failed"\}/)
    assert.ok(!JSON.stringify([ofViewer, ofManager, server.logs, metrics]).includes('MARKER'))
  })

test('usage and cost are totalled by user, case and model, and an unknown price is null', async () => {
  const { admin, user } = await server.tenant()
  const analyst = await user('ANALYST')
  const investigationId = await create(admin, 'createInvestigation', { title: 'Costly' })
  model.script('run', used('One.'), used('Two.'), { status: 404 }, used('Three.'))
  const { events, last } = await ask(admin, 'Hello', { investigationId })
  await ask(analyst, 'Hello')
  assert.equal((await ask(analyst, 'Hello')).last.usage.cost, null)
  assert.equal(ofType(events, 'ModelCallEnded')[0].cost, 0.003)
  assert.deepEqual(last.usage, { inputTokens: 1000, outputTokens: 100, cost: 0.003 })

  const totals = async (client, variables, key) =>
    (await client.gql(USAGE, variables)).map((total) => [key?.(total), total.calls, total.cost])
  await eventually(async () => assert.deepEqual(await totals(admin), [[undefined, 3, null]]))
  assert.deepEqual(await totals(admin, { groupBy: ['MODEL'] }, (total) => total.model), [
    ['priced', 2, 0.006],
    ['unpriced', 1, null],
  ])
  assert.deepEqual(await totals(admin, { groupBy: ['USER'] }, (total) => total.user.id), [
    [analyst.id, 2, null],
    [admin.id, 1, 0.003],
  ])
  assert.deepEqual(await totals(admin, { groupBy: ['INVESTIGATION'] }, (total) => total.investigation?.id), [
    [undefined, 2, null],
    [investigationId, 1, 0.003],
  ])
  assert.deepEqual(await totals(analyst, { model: 'priced' }), [[undefined, 1, 0.003]])
})

test('model calls outside runs are charged too, to nobody if their user was erased meanwhile', async () => {
  const { admin, user } = await server.tenant()
  const leaver = await user('ANALYST')
  const id = await create(admin, 'createInvestigation', { title: 'Closed' })
  const held = gate()
  model.script('completion', () => held.then(() => used('A summary.')), used('{}'))
  const sessionId = await sessionWith(leaver, chatter(2))
  await leaver.gql('mutation($id: ID!) { summariseSession(id: $id) { id } }', { id: sessionId })
  await model.waitForRequest(({ kind }) => kind === 'completion')
  await create(admin, 'closeInvestigation', { id, disposition: 'BENIGN', resolution: 'A drill.' })
  await admin.gql('mutation($id: ID!) { eraseUser(userId: $id) { status } }', { id: leaver.id })
  held.open()
  await eventually(async () => {
    const totals = await admin.gql(USAGE, { groupBy: ['USER', 'INVESTIGATION'] })
    assert.deepEqual(
      new Set(totals.map((total) => [total.user?.id, total.investigation?.id, total.cost])),
      new Set([
        [admin.id, id, 0.003],
        [undefined, undefined, 0.003],
      ]),
    )
  })
})

test('CASEMIND_PRINT_RUNS prints a line for each step, with no text', async (t) => {
  await server.restart({ CASEMIND_PRINT_RUNS: 'on' })
  const print = t.mock.method(console, 'log', () => {})
  model.script('run', 'MARKER')
  await ask((await server.tenant()).admin, 'MARKER')
  const printed = print.mock.calls.map((call) => call.arguments[0]).join('\n')
  assert.match(printed, /RunStarted {2}model=priced.*RunCompleted/s)
  assert.ok(!printed.includes('MARKER'))
})
