import assert from 'node:assert/strict'
import { execFile } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { after, test } from 'node:test'
import { promisify } from 'node:util'
import { PHISHING } from '#src/privacy/seeds/demo-incidents.js'
import { startServer } from '../support/server.js'

const server = await startServer()
after(server.close)

/** PYTHON names an interpreter that has clients/python installed. Isolated mode keeps the source folder off its path. */
const python = (admin, ...args) =>
  promisify(execFile)(process.env.PYTHON ?? 'python3', ['-I', ...args], {
    env: { PATH: process.env.PATH, CASEMIND_URL: server.url, CASEMIND_KEY: admin.key },
  })

test('the Python client queries, writes and subscribes', async () => {
  const { stderr } = await python((await server.tenant()).admin, 'clients/python/test_live.py')
  assert.match(stderr, /Ran [1-9]\d* tests[\s\S]*OK/)
})

test('the alert intake opens a case, and names the case that shares its address', async () => {
  const { admin } = await server.tenant()
  await admin.gql('mutation { seed(input: { sets: ["demo"] }) { name } }')
  const file = join(server.env.CASEMIND_DATA_DIR, 'alert.json')
  writeFileSync(file, JSON.stringify(PHISHING.alert))
  const { stdout } = await python(admin, 'examples/alert_intake.py', file)
  assert.match(stdout, /^Opened CASE-0003: [\s\S]*203\.0\.113\.77 is also in CASE-0002/)
})
