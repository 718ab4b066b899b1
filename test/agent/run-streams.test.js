import assert from 'node:assert/strict'
import { test } from 'node:test'
import { gate } from '../support/model-server.js'
import {
  ask,
  calls,
  create,
  is,
  ofType,
  pausing,
  RUN_EVENTS,
  start,
  startAssistant,
  textOf,
} from './assistant.js'

const { model, server } = await startAssistant()
const { admin, user } = await server.tenant()
const investigationId = await create(admin, 'createInvestigation', { title: 'Odd traffic' })
await create(admin, 'addEvidence', {
  investigationId,
  content: `The beacon repeats hourly. ${'More detail. '.repeat(60)}`,
})

const typesOf = (events) => events.map(({ type }) => type).filter((type, at, all) => type !== all[at - 1])
const replay = (runId, view, transport) =>
  admin.subscribe(RUN_EVENTS, { runId, ...view }, transport).collect()
const numbered = (count, from = 0) => Array.from({ length: count }, (_, at) => `${from + at} `)

async function runWithTool(options) {
  model.script('run', calls('recall', { query: 'beacon' }), 'It repeats hourly.')
  return ask(admin, 'How often?', options)
}

for (const transport of ['ws', 'sse']) {
  test(`events come in the documented order, numbered from 1, over ${transport}`, async () => {
    const { events } = await runWithTool({ transport })
    const order =
      'RunStarted ContextAssembled ModelCallStarted ModelCallEnded ToolStarted ToolEnded ModelCallStarted Token ModelCallEnded RunCompleted'
    assert.deepEqual(typesOf(events), order.split(' '))
    assert.deepEqual(
      events.map(({ seq }) => seq),
      events.map((_, at) => at + 1),
    )
  })

  test(`a reconnect in mid-answer yields exactly the same text, over ${transport}`, async () => {
    const held = gate()
    model.script('run', pausing(numbered(20), held, numbered(20, 20)))
    const { runId, stream } = await start(admin, 'Count', { transport })
    const before = await stream.collect(({ text }) => text === '9 ')
    await stream.close()
    held.open()
    const rest = await replay(runId, { after: before.at(-1).seq }, transport)
    assert.equal(textOf(before) + textOf(rest), numbered(40).join(''))
    assert.equal(rest.at(-1).type, 'RunCompleted')
    assert.deepEqual(await replay(runId, { after: rest.at(-1).seq }, transport), [])
  })

  test(`another user's run is refused at subscribe, over ${transport}`, async () => {
    const { runId } = await ask(admin, 'Hello')
    for (const stranger of [await user('ADMIN', 'RED'), (await server.tenant()).admin])
      await assert.rejects(stranger.subscribe(RUN_EVENTS, { runId }, transport).next(), { code: 'NOT_FOUND' })
    await assert.rejects(admin.subscribe(RUN_EVENTS, { runId: 'no\0id' }, transport).next(), {
      code: 'NOT_FOUND',
    })
  })
}

test('each level of visibility adds to the one before', async () => {
  const { runId } = await runWithTool()
  async function details(view) {
    const events = await replay(runId, view)
    const [{ result, preview }] = ofType(events, 'ToolEnded')
    return [
      ofType(events, 'ToolStarted').map((event) => event.arguments),
      result?.records[0].kind,
      preview?.length,
    ]
  }
  assert.deepEqual(typesOf(await replay(runId, { visibility: 'MINIMAL' })), ['Token', 'RunCompleted'])
  assert.deepEqual(await details({ visibility: 'STANDARD' }), [[null], undefined, undefined])
  assert.deepEqual(await details({ visibility: 'DETAILED' }), [[{ query: 'beacon' }], 'EVIDENCE', undefined])
  assert.deepEqual(await details({ visibility: 'DEBUG' }), [[{ query: 'beacon' }], 'EVIDENCE', 500])
  assert.equal((await details({ previewLength: 40 }))[2], 40)
})

test('options drop thinking or tool events', async () => {
  const { runId } = await runWithTool()
  assert.deepEqual(typesOf(await replay(runId, { includeThinking: false })), [
    'ToolStarted',
    'ToolEnded',
    'Token',
    'RunCompleted',
  ])
  assert.ok(!(await replay(runId, { includeTools: false })).some(({ type }) => type.startsWith('Tool')))
})

test('more subscribers cost no more unsealing and no more queries', async () => {
  const { metrics, pool } = server.services
  const opened = async () =>
    (await metrics.encryptedOperations.get()).values.find(({ labels }) => labels.operation === 'open').value
  const held = gate()
  model.script('run', pausing(['Start '], held, numbered(200)))
  const { runId, stream } = await start(admin, 'Count')
  const streams = [stream, ...Array.from({ length: 19 }, () => admin.subscribe(RUN_EVENTS, { runId }))]
  await Promise.all(streams.map((each) => each.collect(is('Token'))))

  let queries = 0
  const count = () => queries++
  pool.on('acquire', count)
  const before = await opened()
  held.open()
  for (const events of await Promise.all(streams.map((each) => each.collect())))
    assert.equal(textOf(events), numbered(200).join(''))
  pool.off('acquire', count)
  assert.ok((await opened()) - before < 400, 'twenty readers of 200 tokens would open 4,000')
  assert.ok(queries > 0 && queries < 200, `${queries} queries`)
})

test('once the log is gone, subscribing still gives the rest of the answer and the final event', async () => {
  const { runId, events, answer } = await runWithTool()
  await server.services.events.drop([runId])
  const again = await replay(runId)
  assert.deepEqual(typesOf(again), typesOf(events))
  assert.equal(textOf(again), answer)
  assert.ok(again.every(({ abridged }) => abridged))
  assert.equal(ofType(again, 'ToolEnded')[0].result, null)
  assert.equal(textOf(await replay(runId, { after: ofType(events, 'Token')[0].seq })), ' repeats hourly.')
})

test('what a full log has dropped is taken from the run, or else reported as a gap', async () => {
  await server.restart({ CASEMIND_EVENT_LOG_LENGTH: '100' })
  const held = gate()
  const pieces = numbered(3000)
  model.script('run', pausing(pieces.slice(0, 1), held, pieces.slice(1)))
  const { runId, stream } = await start(admin, 'Count')
  const first = await stream.collect(is('Token'))
  held.open()
  const live = [...first, ...(await stream.collect())]
  assert.equal(textOf(live) === pieces.join(''), !live.some(is('StreamGap')))
  assert.equal(textOf(await replay(runId)), pieces.join(''))
})
