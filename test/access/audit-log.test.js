import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { idOf, mutate, refuses, runJob, tamper, VERIFY } from '../privacy/records.js'
import { runCli } from '../support/process.js'
import { startServer } from '../support/server.js'

const server = await startServer()
after(server.close)

const LIST = `query($filter: AuditFilter) { auditLog(filter: $filter) {
  nodes { seq at operation resourceType resourceId success via fields values { field from to } } } }`

async function busyTenant() {
  const tenant = await server.tenant()
  for (const title of ['One', 'Two', 'Three']) await mutate(tenant.admin, 'createInvestigation', { title })
  return { ...tenant, entries: `"JournalEntry" WHERE "tenantId" = '${tenant.id}'` }
}

test('the log is filtered by user, operation, resource, outcome and time, and holds no text', async () => {
  const { admin, user } = await server.tenant()
  const viewer = await user('VIEWER')
  const id = await idOf(admin, 'createInvestigation', { title: 'Quillfeather', severity: 'LOW' })
  await mutate(admin, 'updateInvestigation', { id, severity: 'HIGH', summary: 'quillfeather' })
  await viewer.gql(`{ investigation(id: "${id}") { id } }`)
  await refuses(viewer, 'FORBIDDEN', 'createInvestigation', { title: 'Quillfeather' })
  const list = async (filter) => (await admin.gql(LIST, { filter })).nodes
  const vias = async (filter) => (await list(filter)).map((entry) => entry.via)

  assert.deepEqual(await vias({ userId: viewer.id }), ['investigation', 'createInvestigation'])
  assert.deepEqual(await vias({ success: false, operation: ['WRITE'] }), ['createInvestigation'])
  assert.deepEqual(await vias({ resourceType: 'ApiKey', userId: admin.id }), ['createApiKey'])
  const [, updated] = await list({ resourceId: id, success: true })
  assert.deepEqual(updated.fields, ['severity', 'summary'])
  assert.deepEqual(updated.values, [{ field: 'severity', from: 'LOW', to: 'HIGH' }])
  assert.ok((await list({ from: updated.at, to: updated.at })).every((entry) => entry.at === updated.at))
  assert.deepEqual(await list({ to: '2000-01-01T00:00:00Z' }), [])

  const all = await list()
  assert.deepEqual(
    all.map((entry) => entry.seq),
    all.map((_entry, index) => index + 1),
  )
  const { content } = await admin.gql('{ exportAuditLog { content } }')
  assert.deepEqual(
    content
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).seq)
      .slice(0, all.length),
    all.map((entry) => entry.seq),
  )
  assert.doesNotMatch(content, /quillfeather/i)
  assert.deepEqual(await vias({ operation: ['EXPORT'] }), ['exportAuditLog'])
})

for (const transport of ['ws', 'sse']) {
  test(`the log is followed live over ${transport}, refusals included, and only with permission`, async () => {
    const { admin, user } = await server.tenant()
    const viewer = await user('VIEWER')
    const query =
      'subscription($filter: AuditFilter) { auditEntries(filter: $filter, after: 0) { via success } }'
    await assert.rejects(viewer.subscribe(query, {}, transport).next(), { code: 'FORBIDDEN' })
    const stream = admin.subscribe(query, { filter: { userId: viewer.id } }, transport)
    assert.deepEqual(await stream.next(), { via: 'auditEntries', success: false })
    await mutate(viewer, 'remember', { content: 'I work nights' })
    assert.deepEqual(await stream.next(), { via: 'remember', success: true })
  })
}

test('the database refuses to update, delete or truncate entries', async () => {
  const { admin, entries } = await busyTenant()
  for (const sql of [
    'UPDATE "JournalEntry" SET success = false',
    `DELETE FROM ${entries} AND seq = 1`,
    'TRUNCATE "JournalEntry"',
  ]) {
    await assert.rejects(server.services.pool.query(sql), /append-only/)
  }
  assert.equal((await admin.gql(VERIFY)).intact, true)
})

const update = (set, { id }, where) =>
  `UPDATE "JournalEntry" SET ${set} WHERE "tenantId" = '${id}' AND ${where}`
const DAMAGE = {
  'an edited entry': ['ALTERED', 4, (tenant) => update('"userId" = NULL', tenant, 'seq = 4')],
  'garbled details': ['ALTERED', 4, (tenant) => update(`details = '{"ids": 7}'`, tenant, 'seq = 4')],
  'a removed entry': ['MISSING', 3, ({ entries }) => `DELETE FROM ${entries} AND seq = 3`],
  'a removed last entry': ['CUT', 6, ({ entries }) => `DELETE FROM ${entries} AND seq = 6`],
  "two entries in each other's place": [
    'ALTERED',
    4,
    (tenant) =>
      `${update('seq = -seq', tenant, 'seq IN (4, 5)')}; ${update('seq = 9 + seq', tenant, 'seq < 0')}`,
  ],
  'a removed start, passed off as retention': [
    'MISSING',
    1,
    ({ id, entries }) =>
      `UPDATE "JournalHead" SET "prunedSeq" = 2, "prunedCheckpoint" = (SELECT '2.' || hash || '.x' FROM ${entries} AND seq = 2)
     WHERE "tenantId" = '${id}'; DELETE FROM ${entries} AND seq <= 2`,
  ],
}

for (const [name, [fault, seq, sql]] of Object.entries(DAMAGE)) {
  test(`verification finds ${name}`, async () => {
    const tenant = await busyTenant()
    await tamper(server.services, sql(tenant))
    const { intact, firstBrokenSeq, fault: found } = await tenant.admin.gql(VERIFY)
    assert.deepEqual([intact, firstBrokenSeq, found], [false, seq, fault])
  })
}

test('a checkpoint finds a tail that was cut with its head, also once the log has grown again', async () => {
  const { admin, id, entries } = await busyTenant()
  const { checkpoint } = await admin.gql('{ exportAuditLog { checkpoint } }')
  assert.equal((await admin.gql(VERIFY, { checkpoint })).intact, true)
  await server.services.journal.flush()
  await tamper(
    server.services,
    `DELETE FROM ${entries} AND seq > 4;
     UPDATE "JournalHead" SET seq = 4, hash = (SELECT hash FROM ${entries} AND seq = 4) WHERE "tenantId" = '${id}'`,
  )
  assert.equal((await admin.gql(VERIFY, { checkpoint })).fault, 'CUT')
  assert.equal((await admin.gql(VERIFY)).intact, true)
  const cli = await runCli([
    'audit',
    'verify',
    '--url',
    server.url,
    '--key',
    admin.key,
    '--checkpoint',
    checkpoint,
  ])
  assert.deepEqual([cli.code, cli.stdout], [1, 'The log is broken at entry 6 (CUT).\n'])
  await (await server.tenant()).admin.fails('BAD_USER_INPUT', VERIFY, { checkpoint })
})

test('retention removes the oldest entries and leaves a chain that verifies, unless it is held or broken', async (t) => {
  t.mock.timers.enable({ apis: ['Date'], now: Date.now() - 2600 * 86_400_000 })
  const [sound, damaged] = [await busyTenant(), await busyTenant()]
  t.mock.timers.reset()
  const hold = await idOf(sound.admin, 'placeLegalHold', { reason: 'Matter 7' })
  assert.deepEqual(await runJob(sound.admin, 'RETENTION'), {
    JournalEntry: 0,
    'JournalEntry kept by legal hold': 6,
  })
  await sound.admin.gql(`mutation { releaseLegalHold(id: "${hold}") { id } }`)
  assert.deepEqual(await runJob(sound.admin, 'RETENTION'), { JournalEntry: 6 })
  assert.equal((await sound.admin.gql(LIST)).nodes[0].seq, 7)
  assert.equal((await sound.admin.gql(VERIFY)).intact, true)
  await assert.rejects(server.services.pool.query(`DELETE FROM ${sound.entries} AND seq = 7`), /append-only/)

  await tamper(server.services, update('success = false', damaged, 'seq = 2'))
  await assert.rejects(runJob(damaged.admin, 'RETENTION'), /broken at entry 2/)
})
