import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { eventually } from '../support/eventually.js'
import { gate, startModelServer } from '../support/model-server.js'
import { startServer } from '../support/server.js'
import { mutation, recall } from './calls.js'
import { close, falsePositive, lessonsFor, QUESTION } from './closing.js'

const model = await startModelServer()
const server = await startServer({ env: { OPENAI_BASE_URL: model.url, CASEMIND_MODEL_RETRIES: '0' } })
after(() => server.close().finally(model.close))

const GOOD =
  'This was harmless. The nightly Veeam backup job runs an encoded PowerShell script as svc_backup on the database server, from 192.0.2.40, and EDR raised an alert at 02:00.'
const isRewording = (request) =>
  request.kind === 'completion' && JSON.stringify(request.body).includes('closed case')
const logged = (pattern) => server.logs.filter((line) => pattern.test(line)).length

/** Closes a case while the model holds its reply, then lets it answer. */
async function closeWith(reply, meanwhile = () => {}) {
  const held = gate()
  model.reset()
  model.always('completion', (request) => (isRewording(request) ? held.then(() => reply) : '{}'))
  const setting = await falsePositive(server)
  const [lesson] = (await close(setting.admin, setting.closing)).lessons
  const request = await model.waitForRequest(isRewording)
  await meanwhile({ ...setting, lesson })
  held.open()
  return { ...setting, lesson, request }
}

test('a lesson is published at once, then reworded, and can still be found', async () => {
  const published = async ({ outsider }) => assert.equal((await recall(outsider, QUESTION)).length, 1)
  const { outsider, request } = await closeWith({ json: { lesson: GOOD } }, published)
  assert.doesNotMatch(JSON.stringify(request.body), /marmalade/)
  await eventually(async () => assert.ok((await lessonsFor(outsider))[0].content.includes(GOOD)))
  for (const query of ['obfuscated launcher', '198.51.100.23']) {
    assert.match((await recall(outsider, query))[0].text, /^False positive: /)
  }
})

const failures = {
  'drops an indicator': [{ json: { lesson: GOOD.replace('192.0.2.40', 'its server') } }, /failed its checks/],
  'invents an indicator': [{ json: { lesson: `${GOOD} Allow 203.0.113.66 too.` } }, /failed its checks/],
  'writes of something else': [{ json: { lesson: 'Visit 192.0.2.40 as svc_backup.' } }, /failed its checks/],
  fails: [{ status: 400 }, /reword a lesson/],
}
for (const [fault, [reply, sign]] of Object.entries(failures)) {
  test(`a lesson keeps its extractive text when the model ${fault}`, async () => {
    const before = logged(sign)
    const { outsider, lesson } = await closeWith(reply)
    await eventually(() => assert.ok(logged(sign) > before))
    assert.deepEqual(await lessonsFor(outsider), [lesson])
  })
}

test("a rewording does not overwrite a person's edit", async () => {
  const edit = ({ admin, lesson }) =>
    mutation('updateKnowledge')(admin, { id: lesson.id, content: 'My own words' })
  const { outsider } = await closeWith({ json: { lesson: GOOD } }, edit)
  await eventually(() => assert.ok(logged(/changed before its rewording/)))
  assert.equal((await lessonsFor(outsider))[0].content, 'My own words')
})
