import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { eventually } from '../support/eventually.js'
import { startModelServer } from '../support/model-server.js'
import { spawnServer } from '../support/process.js'
import { freshStores } from '../support/stores.js'
import { ask, pausing, RUN_EVENTS, readRun, start, textOf } from './assistant.js'

const model = await startModelServer()
const { env, remove } = await freshStores({ OPENAI_BASE_URL: model.url, CASEMIND_MODEL_STALL_TIMEOUT: '2m' })
const running = []
const launch = async () => running[running.push(await spawnServer(env)) - 1]
after(async () => {
  await Promise.all([model.close(), ...running.map((server) => server.stop('SIGKILL'))])
  await remove()
})

test('a run cut by a crash ends as failed, keeps its partial answer, and frees its session', async () => {
  const first = await launch()
  const { admin } = await first.tenant()
  model.script('run', pausing(['So', ' far']))
  const { runId, sessionId, stream } = await start(admin, 'Hello')
  const seen = await stream.collect(({ text }) => text === ' far')
  await eventually(async () => assert.equal((await readRun(admin, runId)).answer, 'So far'))
  await first.stop('SIGKILL')

  const client = (await launch()).as(admin.key)
  for (const transport of ['ws', 'sse']) {
    const rest = await client.subscribe(RUN_EVENTS, { runId, after: seen.at(-1).seq }, transport).collect()
    assert.deepEqual(
      rest.map(({ type }) => type),
      ['StreamGap', 'RunFailed'],
    )
  }
  assert.equal(textOf(await client.subscribe(RUN_EVENTS, { runId }).collect()), 'So far')
  const { status, answer } = await readRun(client, runId)
  assert.deepEqual([status, answer], ['FAILED', 'So far'])
  assert.equal((await ask(client, 'Again', { sessionId })).last.type, 'RunCompleted')
})
