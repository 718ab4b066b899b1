// Backups, import, export, ask, reindex and doctor are tested beside their features.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { existsSync, readFileSync, statSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { after, describe, test } from 'node:test'
import { gunzipSync } from 'node:zlib'
import { runCli } from '../support/process.js'
import { startServer } from '../support/server.js'

const server = await startServer({
  env: {
    CASEMIND_PREVIOUS_MASTER_KEY: 'the-key-before-this-one-0123456789abcdef',
    CASEMIND_RETENTION_SCHEDULE: '0 0 29 2 *',
    CASEMIND_RESUME_SCHEDULE: 'off',
  },
})
after(server.close)

const run = (line) => runCli(line.split(' '), { ...server.env, CASEMIND_URL: server.url })

async function cli(line) {
  const { code, stdout, stderr } = await run(line)
  assert.equal(code, 0, stderr)
  return line.endsWith('--json') ? JSON.parse(stdout) : stdout
}

async function fails(exitCode, line, message) {
  const { code, stderr } = await run(line)
  assert.equal(code, exitCode, stderr)
  assert.match(stderr, message)
}

describe('the command line', { concurrency: 2 }, () => {
  test('a tenant is made, seeded, looked after, exported and deleted', async () => {
    const { adminKey } = await cli('tenants create acme --json')
    assert.match(await cli(`seed demo --mode skip --key ${adminKey}`), /demo +[1-9]\d* +0 +0/)
    assert.match(await cli('jobs run retention --tenant acme'), /JournalEntry +0/)
    assert.match(await cli('jobs list --tenant acme'), /RETENTION +0 0 29 2 \* +\S+Z +\w+ +\S+Z +-/)
    assert.match(await cli('rotate data-key --tenant acme'), /with data key 2/)
    assert.equal(JSON.parse((await cli('audit export --after 2 --tenant acme')).split('\n')[0]).seq, 3)

    const file = join(server.env.CASEMIND_DATA_DIR, 'acme.gz')
    assert.equal((await cli(`tenants export ${file} --tenant acme --json`)).bytes, statSync(file).size)
    assert.match(String(gunzipSync(readFileSync(file))), /six MFA prompts/)
    assert.match(await cli('tenants delete acme --yes'), /Deleted acme/)
  })

  test('a user is named by their address, given a key, changed, exported and erased', async () => {
    const { admin } = await server.tenant()
    const asAdmin = `--key ${admin.key}`
    const { id } = await cli(`users create ben@example.com --role senior-analyst ${asAdmin} --json`)
    const key = await cli(
      `keys create script --user Ben@example.com --permissions read_own read_team ${asAdmin} --json`,
    )
    assert.match(await cli(`keys list --key ${key.secret}`), /script +ben@example.com +READ_OWN,READ_TEAM/)
    await cli(`keys revoke ${key.id} ${asAdmin}`)
    await fails(1, `keys list --key ${key.secret} --json`, /^\{"error":\{"code":"UNAUTHENTICATED","message":/)

    await cli(`users update ben@example.com --clearance amber+strict --disable ${asAdmin}`)
    assert.match(await cli(`users list ${asAdmin}`), /ben@example.com +SENIOR_ANALYST +AMBER_STRICT +true/)
    assert.equal((await cli(`users export ${id} ${asAdmin} --json`)).user.email, 'ben@example.com')
    assert.equal((await cli(`users erase ben@example.com ${asAdmin} --json`)).status, 'PLANNED')
    await admin.gql('mutation { placeLegalHold(input: { reason: "Matter 7" }) { id } }')
    await fails(1, `users erase ${id} --yes ${asAdmin}`, /A legal hold stops the erasure/)
  })

  test('wrong usage exits with 2, and says what is allowed', async () => {
    await fails(2, 'jobs run tidy', /Allowed choices are RETENTION, /)
    await fails(2, 'tenants delete default', /--yes/)
  })

  test("another service's page is neither taken for an answer nor saved as a backup", async (t) => {
    const other = createServer((_request, response) => response.end('<h1>Sign in</h1>'))
    await once(other.listen(0, '127.0.0.1'), 'listening')
    t.after(() => other.close())
    const url = `http://127.0.0.1:${other.address().port}`
    const file = join(server.env.CASEMIND_DATA_DIR, 'backup.gz')
    await fails(1, `tenants list --url ${url}`, /^No Casemind server answers at \S+\n$/)
    await fails(1, `backup ${file} --url ${url}`, /answered 200, with no archive/)
    assert.equal(existsSync(file), false)
  })
})

test('the master key is rotated by the operator alone', async () => {
  assert.deepEqual(await cli('rotate master-key --json'), { rewrapped: 0 })
  await fails(1, `rotate master-key --key ${(await server.tenant()).admin.key}`, /operator/)
})
