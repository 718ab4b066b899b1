import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { storeTimelineEvents } from '#src/investigations/timeline.js'
import { startServer } from '../support/server.js'
import { call, caseWithTeam, refused, writeAs } from './casework.js'

const server = await startServer()
after(server.close)

const CHANGES = `subscription($id: ID, $after: String, $types: [String!], $fields: [String!]) {
  changes(investigationId: $id, after: $after, resourceTypes: $types, fields: $fields) {
    cursor action resourceType resourceId fields values { field from to } user { id } investigation { severity }
  }
}`

const cursorOf = (client) => client.gql('{ changeCursor }')

async function follow(client, variables = {}, transport = 'ws') {
  return client.subscribe(CHANGES, { after: await cursorOf(client), ...variables }, transport)
}

const upTo = (stream, { id }) => stream.collect((change) => change.resourceId === id)
const idsOf = (changes) => changes.map((change) => change.resourceId)
const note = (statement, tlp) => ['addHypothesis', { statement, tlp }]

for (const transport of ['ws', 'sse']) {
  test(`a record that changes twice gives two events, neither stale, over ${transport}`, async () => {
    const { id, lead, viewer } = await caseWithTeam(server)
    const stream = await follow(viewer, { id }, transport)
    await call(lead, 'updateInvestigation', { id, severity: 'HIGH' })
    const first = await stream.next()
    await call(lead, 'updateInvestigation', { id, severity: 'CRITICAL', status: 'CONTAINED' })
    const second = await stream.next()

    assert.deepEqual(first.values, [{ field: 'severity', from: 'MEDIUM', to: 'HIGH' }])
    assert.deepEqual(second.values, [
      { field: 'status', from: 'OPEN', to: 'CONTAINED' },
      { field: 'severity', from: 'HIGH', to: 'CRITICAL' },
    ])
    assert.deepEqual([first.investigation.severity, second.investigation.severity], ['HIGH', 'CRITICAL'])
    assert.deepEqual(
      [second.action, second.resourceType, second.user.id],
      ['UPDATED', 'Investigation', lead.id],
    )
  })

  test(`a caller with no right to the changes is refused at subscribe over ${transport}`, async () => {
    const { id, user } = await caseWithTeam(server)
    const refusal = (client, variables) => client.subscribe(CHANGES, variables, transport).next()
    await assert.rejects(refusal(await user('PRIVACY_OFFICER')), { code: 'FORBIDDEN' })
    await assert.rejects(refusal(await user('LEAD'), { id }), { code: 'NOT_FOUND' })
  })
}

test('with no cursor a stream starts now, and gives nothing older', async () => {
  const { id, add, senior } = await caseWithTeam(server)
  const old = await add(...note('before'))
  let first
  const arrival = senior
    .subscribe(CHANGES, { id })
    .next()
    .then((change) => {
      first = change
    })
  const newer = []
  while (!first) newer.push((await add(...note('after'))).id)
  await arrival
  assert.ok(newer.includes(first.resourceId) && first.resourceId !== old.id)
})

test('a stream resumes from a cursor with no gap and no repeat, across a restart and a large write', async () => {
  const { id, add, lead } = await caseWithTeam(server)
  const resume = (cursor) =>
    lead.subscribe(`subscription { changes(after: "${cursor}") { cursor resourceId } }`)
  const stream = resume(await cursorOf(lead))
  const drafts = Array.from({ length: 620 }, (_, n) => ({
    description: `event ${n}`,
    occurredAt: new Date(),
  }))
  const stored = await writeAs(server, lead, (write) =>
    storeTimelineEvents(write, { investigationId: id }, drafts),
  )
  const head = await upTo(stream, stored[99].row)
  await server.restart()

  const missed = await add(...note('while away'))
  const resumed = resume(head.at(-1).cursor)
  const live = await add(...note('while resuming'))
  const tail = await upTo(resumed, live)
  assert.deepEqual(idsOf([...head, ...tail]), [...stored.map(({ row }) => row.id), missed.id, live.id])
})

test('a write that fails is never delivered', async () => {
  const { id, add, lead } = await caseWithTeam(server)
  const stream = await follow(lead, { id })
  const event = {
    investigationId: id,
    description: 'x',
    occurredAt: '2026-01-01T00:00:00Z',
    evidenceIds: [id],
  }
  await refused(lead, 'NOT_FOUND', 'addTimelineEvent', event)
  const last = await add(...note('committed'))
  assert.deepEqual(idsOf(await upTo(stream, last)), [last.id])
})

test('a stream is narrowed by resource type and by field', async () => {
  const { id, add, lead } = await caseWithTeam(server)
  const [byType, byField] = [
    await follow(lead, { types: ['Hypothesis'] }),
    await follow(lead, { fields: ['status'] }),
  ]
  await call(lead, 'updateInvestigation', { id, title: 'Renamed' })
  const hypothesis = await add(...note('Phishing'))
  await call(lead, 'updateHypothesis', { id: hypothesis.id, status: 'REFUTED' })
  await lead.gql('mutation($id: ID!) { retractHypothesis(id: $id) }', hypothesis)

  const actions = (await byType.collect(({ action }) => action === 'DELETED')).map(({ action }) => action)
  assert.deepEqual(actions, ['CREATED', 'UPDATED', 'DELETED'])
  assert.deepEqual((await byField.next()).values, [{ field: 'status', from: 'ACTIVE', to: 'REFUTED' }])
  await assert.rejects(lead.subscribe(CHANGES, { types: ['Hypotesis'] }).next(), { code: 'BAD_USER_INPUT' })
})

test("higher markings, other cases, other tenants and other users' own records never arrive", async () => {
  const { add, lead, senior, open } = await caseWithTeam(server)
  const [asSenior, asAdmin] = [await follow(senior), await follow(lead)]
  const red = await add(...note('secret', 'RED'))
  await lead.gql('mutation($id: ID!) { retractHypothesis(id: $id) }', red)
  await open({ memberIds: [] })
  await caseWithTeam(server)
  const personal = await call(senior, 'upsertEntity', { value: '192.0.2.1' })
  const last = await add(...note('shared'))

  assert.deepEqual(idsOf(await upTo(asSenior, last)), [personal.id, last.id])
  assert.ok(!idsOf(await upTo(asAdmin, last)).includes(personal.id))
})

test("a replay goes by each record's present marking", async () => {
  const { add, lead, senior } = await caseWithTeam(server)
  const start = await cursorOf(senior)
  const [raised, raisedAndRetracted] = [await add(...note('one')), await add(...note('two'))]
  for (const { id } of [raised, raisedAndRetracted]) await call(lead, 'updateHypothesis', { id, tlp: 'RED' })
  await lead.gql('mutation($id: ID!) { retractHypothesis(id: $id) }', raisedAndRetracted)
  const last = await add(...note('three'))
  assert.deepEqual(idsOf(await upTo(senior.subscribe(CHANGES, { after: start }), last)), [last.id])
})

test("a case's deletion and restoration reach its team", async () => {
  const { id, lead, senior } = await caseWithTeam(server)
  const stream = await follow(senior)
  await lead.gql('mutation($id: ID!) { deleteInvestigation(id: $id) }', { id })
  const deleted = await stream.next()
  assert.deepEqual([deleted.action, deleted.resourceId, deleted.investigation], ['DELETED', id, null])
  await lead.gql('mutation($id: ID!) { restoreInvestigation(id: $id) { id } }', { id })
  assert.deepEqual((await stream.next()).fields, ['deletedAt'])
})

const REVOCATIONS = {
  'a revoked key': ['UNAUTHENTICATED', ({ senior }) => `revokeApiKey(id: "${senior.keyId}")`],
  'a role without READ_TEAM': [
    'FORBIDDEN',
    ({ senior }) => `updateUser(input: { id: "${senior.id}", role: PRIVACY_OFFICER }) { id }`,
  ],
  'a lost membership': [
    'NOT_FOUND',
    ({ id, senior }) => `removeMember(investigationId: "${id}", userId: "${senior.id}") { id }`,
  ],
  'a raised case': ['NOT_FOUND', ({ id }) => `updateInvestigation(input: { id: "${id}", tlp: RED }) { id }`],
}

for (const [name, [code, revoke]] of Object.entries(REVOCATIONS)) {
  test(`nothing further arrives after ${name}`, async () => {
    const team = await caseWithTeam(server)
    const stream = await follow(team.senior, { id: team.id })
    await upTo(stream, await team.add(...note('before')))
    await team.lead.gql(`mutation { ${revoke(team)} }`)
    await team.add(...note('after'))
    await assert.rejects(stream.next(), { code })
  })
}

test('a stream of all cases goes on without the case that its reader has left', async () => {
  const { id, add, lead, senior, open } = await caseWithTeam(server)
  const stream = await follow(senior)
  await lead.gql(`mutation { removeMember(investigationId: "${id}", userId: "${senior.id}") { id } }`)
  await add(...note('after'))
  const other = await open()
  assert.deepEqual(idsOf(await upTo(stream, { id: other })), [other])
})

test("a cursor that is made up, or another tenant's, is refused", async () => {
  const [one, other] = [await caseWithTeam(server), await caseWithTeam(server)]
  for (const cursor of ['', '7', 'nonsense\0', await cursorOf(other.lead)]) {
    await assert.rejects(one.lead.subscribe(CHANGES, { after: cursor }).next(), { code: 'BAD_USER_INPUT' })
  }
})

test('a cursor from before the pruned end of the journal is refused, not skipped over', async () => {
  const { add, lead } = await caseWithTeam(server)
  const old = await cursorOf(lead)
  await add(...note('pruned'))
  await writeAs(server, lead, async ({ db, actor: { tenantId } }) => {
    const { seq } = await db.journalHead.findUnique({ where: { tenantId } })
    await db.journalHead.update({ where: { tenantId }, data: { prunedSeq: seq } })
  })
  await assert.rejects(lead.subscribe(CHANGES, { after: old }).next(), { code: 'CONFLICT' })
})
