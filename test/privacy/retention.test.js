import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { retentionCompliance } from '#src/privacy/retention/retention-compliance.js'
import { startServer } from '../support/server.js'
import {
  allText,
  byName,
  converse,
  fill,
  idOf,
  mutate,
  recalled,
  refuses,
  runJob,
  VERIFY,
} from './records.js'

const server = await startServer({ env: { CASEMIND_RETENTION_SCHEDULE: 'off' } })
after(server.close)
const { services } = server

async function age(tenantId, days) {
  const data = { updatedAt: new Date(Date.now() - days * 86_400_000) }
  const statements = services.recordTables.map(
    ({ name }) =>
      `UPDATE "${name}" SET "updatedAt" = '${data.updatedAt.toISOString()}' WHERE "tenantId" = '${tenantId}'`,
  )
  await services.pool.query(statements.join(';'))
}

const setPolicy = (admin, input) => mutate(admin, 'setRetentionPolicy', input, '{ survey { due held } }')
const close = (admin, id) =>
  mutate(admin, 'closeInvestigation', { id, disposition: 'BENIGN', resolution: 'Done', learn: false })

test('nothing expires without a policy, and an open case only by its own longer age', async () => {
  const { id: tenantId, admin } = await server.tenant()
  const closed = await fill(admin, 'old')
  await close(admin, closed.investigationId)
  const open = await idOf(admin, 'createInvestigation', { title: 'Still open' })
  await age(tenantId, 5000)
  const before = await allText(services, tenantId)
  assert.deepEqual(await runJob(admin, 'RETENTION'), { JournalEntry: 0 })
  assert.equal(await allText(services, tenantId), before)
  assert.deepEqual(await admin.gql('{ retentionPolicies { resourceType maxAgeDays } }'), [
    { resourceType: 'JournalEntry', maxAgeDays: 2557 },
  ])

  const policy = { resourceType: 'Investigation', maxAgeDays: 365, mode: 'HARD' }
  assert.deepEqual(await setPolicy(admin, { ...policy, openCaseMaxAgeDays: 6000 }), {
    survey: { due: 1, held: 0 },
  })
  assert.deepEqual(await setPolicy(admin, policy), { survey: { due: 1, held: 0 } })
  assert.ok((await retentionCompliance(services)) < 1)
  assert.equal((await runJob(admin, 'RETENTION')).Investigation, 1)
  assert.equal(await retentionCompliance(services), 1)
  assert.doesNotMatch(await allText(services, tenantId), /oldlinked|oldshared (beacon|is a)/)
  const { totalCount } = await admin.gql(
    `{ auditLog(filter: { resourceId: "${closed.evidenceId}", operation: [DELETE] }) { totalCount } }`,
  )
  assert.equal(totalCount, 1)
  assert.equal((await admin.gql(VERIFY)).intact, true)

  await setPolicy(admin, { ...policy, openCaseMaxAgeDays: 4000 })
  assert.equal((await runJob(admin, 'RETENTION')).Investigation, 1)
  assert.equal(await admin.gql(`{ investigation(id: "${open}") { id } }`), null)
})

test('a conversation is as young as its last message; soft hides it whole, and hard removes it', async () => {
  const { id: tenantId, admin } = await server.tenant()
  await converse(admin, 'quillfeather stale')
  const { sessionId } = await converse(admin, 'quillfeather revived')
  await age(tenantId, 100)
  await mutate(admin, 'appendMessages', { sessionId, messages: [{ role: 'USER', content: 'ok' }] })
  await setPolicy(admin, { resourceType: 'Session', maxAgeDays: 90 })
  assert.equal((await runJob(admin, 'RETENTION')).Session, 1)
  assert.doesNotMatch((await recalled(admin, 'quillfeather')).join(), /stale/)
  assert.match(await allText(services, tenantId), /stale/)
  assert.equal((await runJob(admin, 'RETENTION')).Session, 0)

  await setPolicy(admin, { resourceType: 'Session', maxAgeDays: 90, mode: 'HARD' })
  assert.equal((await runJob(admin, 'RETENTION')).Session, 1)
  assert.deepEqual((await allText(services, tenantId)).match(/stale|revived/g), ['revived'])
})

test('a case that a soft policy hid is restored whole', async () => {
  const { admin } = await server.tenant()
  const id = await idOf(admin, 'createInvestigation', { title: 'Case' })
  await mutate(admin, 'addEvidence', { investigationId: id, content: 'Kept' })
  await setPolicy(admin, { resourceType: 'Investigation', maxAgeDays: 0, openCaseMaxAgeDays: 0 })
  assert.equal((await runJob(admin, 'RETENTION')).Investigation, 1)
  const restored = await admin.gql(
    `mutation { restoreInvestigation(id: "${id}") { evidence { totalCount } } }`,
  )
  assert.equal(restored.evidence.totalCount, 1)
})

test('conditions narrow a policy, and AMBER does not take in AMBER_STRICT', async () => {
  const { admin } = await server.tenant()
  const entry = (content, more) => ({
    type: 'REFERENCE',
    content,
    tlp: 'AMBER',
    confidence: 0.2,
    tags: ['feed'],
    ...more,
  })
  const entries = [
    entry('goes'),
    entry('strict', { tlp: 'AMBER_STRICT' }),
    entry('sure', { confidence: 0.9 }),
    entry('other', { tags: ['feeds'] }),
  ]
  await admin.gql('mutation($entries: [KnowledgeInput!]!) { addKnowledge(entries: $entries) { id } }', {
    entries,
  })
  const conditions = [
    { field: 'tlp', oneOf: ['AMBER'] },
    { field: 'confidence', below: 0.5 },
    { field: 'tags', oneOf: ['feed'] },
  ]
  await setPolicy(admin, { resourceType: 'Knowledge', maxAgeDays: 0, conditions })
  await runJob(admin, 'RETENTION')
  const { nodes } = await admin.gql('{ knowledgeEntries { nodes { content } } }')
  assert.deepEqual(nodes.map(({ content }) => content).sort(), ['other', 'strict', 'sure'])
})

test('every type of record takes a policy, and a wrong policy is refused by name', async () => {
  const { admin, user } = await server.tenant()
  for (const { model } of services.kinds) await setPolicy(admin, { resourceType: model, maxAgeDays: 30 })
  const wrong = [
    ['resourceType', { resourceType: 'User' }],
    ['maxAgeDays', { resourceType: 'JournalEntry', maxAgeDays: 1 }],
    ['openCaseMaxAgeDays', { openCaseMaxAgeDays: 5 }],
    ['conditions.0.field', { conditions: [{ field: 'sealed" OR true --', below: 1 }] }],
    ['conditions.0.oneOf', { conditions: [{ field: 'tlp', oneOf: ['PURPLE'] }] }],
    ['conditions.0', { conditions: [{ field: 'tlp', below: 1 }] }],
  ]
  for (const [path, change] of wrong) {
    const { issues } = await refuses(admin, 'BAD_USER_INPUT', 'setRetentionPolicy', {
      resourceType: 'Memory',
      maxAgeDays: 30,
      ...change,
    })
    assert.equal(issues[0].path.join('.'), path)
  }
  await refuses(await user('SOC_MANAGER'), 'FORBIDDEN', 'setRetentionPolicy', {
    resourceType: 'Memory',
    maxAgeDays: 0,
  })
  await admin.gql('mutation { deleteRetentionPolicy(resourceType: "Memory") }')
  assert.equal((await admin.gql('{ retentionPolicies { resourceType } }')).length, services.kinds.length)
})

test('a legal hold stops retention and says so, and keeps what its user deletes', async () => {
  const { id: tenantId, admin, user } = await server.tenant()
  const ana = await user('ANALYST')
  const forgotten = await idOf(ana, 'remember', { content: 'heldone works nights' })
  await mutate(ana, 'remember', { content: 'heldtwo likes tables' })
  await mutate(admin, 'remember', { content: 'freeone is on call' })
  const hold = await idOf(admin, 'placeLegalHold', { userId: ana.id, reason: 'Matter 7' })
  await ana.gql(`mutation { forgetMemory(id: "${forgotten}") }`)
  assert.deepEqual(await recalled(ana, 'heldone'), [])

  await setPolicy(admin, { resourceType: 'Memory', maxAgeDays: 0, mode: 'HARD' })
  assert.deepEqual(await runJob(admin, 'RETENTION'), {
    Memory: 1,
    'Memory kept by legal hold': 2,
    JournalEntry: 0,
  })
  assert.deepEqual((await allText(services, tenantId)).match(/held\w+|freeone/g), ['heldone', 'heldtwo'])
  await admin.gql(`mutation { releaseLegalHold(id: "${hold}") { id } }`)
  assert.equal((await runJob(admin, 'RETENTION')).Memory, 2)
})

test("jobs run by hand, one run at a time, and a dead replica's lease runs out", async () => {
  const { id: tenantId, admin } = await server.tenant()
  assert.deepEqual(Object.keys(await runJob(admin, 'CONSOLIDATION')).sort(), [
    'dropped',
    'merged',
    'promoted',
  ])
  await runJob(admin, 'EXPIRY')
  await assert.rejects(runJob(admin, 'BACKUP_CHECK'), { code: 'FORBIDDEN' })
  const key = { tenantId, name: 'RETENTION' }
  await services.db.jobState.create({
    data: { ...key, lease: 'another', leasedUntil: new Date(Date.now() + 3_600_000) },
  })
  await assert.rejects(runJob(admin, 'RETENTION'), { code: 'CONFLICT' })
  await services.db.jobState.updateMany({ where: key, data: { leasedUntil: new Date(0) } })
  await runJob(admin, 'RETENTION')
  const [job] = await admin.gql('{ jobs { name schedule running counts { name affected } } }')
  assert.deepEqual(
    { ...job, counts: byName(job.counts) },
    { name: 'RETENTION', schedule: null, running: false, counts: { JournalEntry: 0 } },
  )
})

test('a job runs on its schedule, and a wrong schedule stops the start', async () => {
  const { admin } = await server.tenant()
  await assert.rejects(server.restart({ CASEMIND_RETENTION_SCHEDULE: 'daily' }), /must be a cron pattern/)
  await server.start({ CASEMIND_RETENTION_SCHEDULE: '*/3 * * * * *' })
  await mutate(admin, 'remember', { content: 'Short-lived' })
  await setPolicy(admin, { resourceType: 'Memory', maxAgeDays: 0 })
  const deletions = admin.subscribe(
    'subscription { auditEntries(after: 0, filter: { operation: [DELETE] }) { via userId } }',
  )
  assert.deepEqual(await deletions.next(), { via: 'job:retention', userId: null })
})
