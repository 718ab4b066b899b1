import assert from 'node:assert/strict'
import { once } from 'node:events'
import { mkdirSync, renameSync, statSync } from 'node:fs'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { test } from 'node:test'
import { runCli, spawnServer } from '../support/process.js'
import { freshStores } from '../support/stores.js'

const OPEN_CASE = 'mutation { createInvestigation(input: { title: "Durability" }) { id } }'
const ADD_EVIDENCE = 'mutation($input: AddEvidenceInput!) { addEvidence(input: $input) { id } }'
const EVIDENCE =
  'query($id: ID!) { investigation(id: $id) { evidence(first: 1000) { nodes { id content } } } }'

async function stores(t, overrides) {
  const { env, remove } = await freshStores(overrides)
  const servers = []
  t.after(async () => {
    await Promise.all(servers.map((server) => server.stop('SIGKILL')))
    await remove()
  })
  const start = async (changes) => servers[servers.push(await spawnServer({ ...env, ...changes })) - 1]
  return { env, start }
}

/** Writes from several clients at once, and signals the server while all of them have a write under way. */
async function writeUntil(signal, server, investigationId) {
  const acknowledged = new Map()
  async function writer(name) {
    for (let count = 0; ; count += 1) {
      const content = `${name} note ${count} before ${signal}`
      const added = await server.operator
        .gql(ADD_EVIDENCE, { input: { investigationId, content } })
        .catch(() => null)
      if (!added) return
      acknowledged.set(added.id, content)
      if (acknowledged.size === 40) server.child.kill(signal)
    }
  }
  await Promise.all(['a', 'b', 'c', 'd'].map(writer))
  assert.ok(acknowledged.size >= 40)
  return acknowledged
}

async function storedIn(server, id) {
  const { evidence } = await server.operator.gql(EVIDENCE, { id })
  return new Map(evidence.nodes.map((node) => [node.id, node.content]))
}

test('a server killed in mid-write loses nothing that it acknowledged, and its lock clears itself', async (t) => {
  const { start } = await stores(t)
  const first = await start()
  const { id } = await first.operator.gql(OPEN_CASE)
  const acknowledged = await writeUntil('SIGKILL', first, id)
  await first.exited

  const second = await start()
  const stored = await storedIn(second, id)
  for (const [evidenceId, content] of acknowledged) assert.equal(stored.get(evidenceId), content)
  assert.equal((await second.operator.gql('{ verifyAuditLog { intact } }')).intact, true)
})

test('SIGTERM answers the requests under way, then exits with 0', async (t) => {
  const { start } = await stores(t)
  const first = await start()
  const { id } = await first.operator.gql(OPEN_CASE)
  const acknowledged = await writeUntil('SIGTERM', first, id)
  assert.equal((await first.exited).code, 0)
  assert.deepEqual(await storedIn(await start(), id), acknowledged)
})

test('a second process on the data folder is refused, also when the path is long', async (t) => {
  const { env, start } = await stores(t, { DATABASE_URL: '' })
  const deep = join(env.CASEMIND_DATA_DIR, 'd'.repeat(120))
  mkdirSync(deep)
  renameSync(join(env.CASEMIND_DATA_DIR, 'postgres'), join(deep, 'postgres'))
  const first = await start({ CASEMIND_DATA_DIR: deep })

  const second = await runCli(['serve'], { ...env, CASEMIND_DATA_DIR: deep })
  assert.equal(second.code, 1)
  assert.match(second.stderr, /is in use by another Casemind process/)
  assert.equal((await first.operator.gql('{ me { role } }')).role, 'ADMIN')
})

test("the first start makes the keys and prints the operator's, once; a new CASEMIND_ADMIN_KEY replaces it", async (t) => {
  const { env, start } = await stores(t, { CASEMIND_ADMIN_KEY: '', CASEMIND_MASTER_KEY: '' })
  const first = await start()
  const [key] = first.output.stdout.match(/cm_\S+/)
  assert.deepEqual(await first.as(key).gql('{ me { role clearance tenant { slug } } }'), {
    role: 'ADMIN',
    clearance: 'RED',
    tenant: { slug: 'default' },
  })
  assert.equal(statSync(join(env.CASEMIND_DATA_DIR, 'master.key')).mode & 0o777, 0o600)
  await first.stop()

  const second = await start()
  assert.doesNotMatch(second.output.stdout, /cm_/)
  await second.as(key).gql('{ me { id } }')
  await second.stop()

  const replacement = 'a-replacement-key-of-32-or-more-characters'
  const third = await start({ CASEMIND_ADMIN_KEY: replacement })
  await third.as(key).fails('UNAUTHENTICATED', '{ me { id } }')
  assert.ok(
    (
      await third
        .as(replacement)
        .gql('mutation { createTenant(input: { slug: "b", name: "B" }) { adminKey } }')
    ).adminKey,
  )
})

test('wrong settings stop the start, each named with what it takes and without its value', async () => {
  const { code, stderr } = await runCli(['serve'], {
    PORT: 'eighty',
    CASEMIND_ADMIN_KEY: 'hunter2',
    CASEMIND_EMBEDDINGS: 'maybe',
    DATABASE_URL: 'mysql://user:hunter2@db.example.com/x',
  })
  assert.equal(code, 1)
  assert.deepEqual(stderr.trim().split('\n').sort(), [
    'CASEMIND_ADMIN_KEY must be any text of 32 or more characters.',
    'CASEMIND_EMBEDDINGS must be one of local, openai, off.',
    'DATABASE_URL must be a URL that starts with postgresql:// or postgres://.',
    'PORT must be a whole number from 0 to 65535.',
  ])
})

test('a first start that cannot listen still shows the key that it made', async (t) => {
  const { env, start } = await stores(t, { CASEMIND_ADMIN_KEY: '' })
  const taken = createServer().listen(0, '127.0.0.1')
  await once(taken, 'listening')
  const { code, stderr } = await runCli(['serve'], { ...env, PORT: String(taken.address().port) })
  taken.close()
  assert.equal(code, 1)
  const [, key] = /Cannot listen.+only this once:\s+(\S+)/s.exec(stderr)
  const response = await fetch(`${(await start()).url}/graphql?query={me{role}}`, {
    headers: { authorization: `Bearer ${key}` },
  })
  assert.deepEqual(await response.json(), { data: { me: { role: 'ADMIN' } } })
})
