import assert from 'node:assert/strict'
import { readdirSync, readFileSync } from 'node:fs'
import { after, test } from 'node:test'
import { linkSources, readSources } from '#src/access/records/derivations.js'
import { unavailable } from '#src/platform/errors.js'
import { packageFile } from '#src/platform/package-root.js'
import { erasurePlan } from '#src/privacy/erasure/erasure-plan.js'
import { KEEPS_USER_IDS } from '#src/privacy/erasure/user-references.js'
import { eventually } from '../support/eventually.js'
import { gate, startModelServer } from '../support/model-server.js'
import { startServer } from '../support/server.js'
import {
  allText,
  byName,
  converse,
  ERASE,
  fill,
  idOf,
  mutate,
  recalled,
  rowsNaming,
  runJob,
  VERIFY,
} from './records.js'

const model = await startModelServer()
const server = await startServer({
  env: { CASEMIND_EMBEDDINGS: 'openai', CASEMIND_EMBEDDING_BASE_URL: model.url },
})
after(() => server.close().finally(model.close))
const { services } = server

const indexed = (client) =>
  eventually(async () => assert.equal((await client.gql('{ status { indexLag } }')).indexLag, 0))

const derive = (tenantId, links) =>
  services.journal.write({ tenantId, userId: null, via: null }, async (write) => {
    for (const [derived, source] of links)
      await linkSources(write, [{ derived, sources: await readSources(write.db, [source]) }])
  })

/** Id columns with no relation that name something other than a user. A new one goes here, or into the plan. */
const NOT_USERS =
  /^(tenant|investigation|sourceCase|session|message|run|record|resource|derived|source|external)Ids?$/

test('every reference to a user in the Prisma schema has a step', () => {
  const folder = packageFile('prisma/schema')
  const schema = readdirSync(folder)
    .map((file) => readFileSync(`${folder}/${file}`, 'utf8'))
    .join('\n')
  const references = [...schema.matchAll(/^model (\w+) \{$(.*?)^\}/gms)].flatMap(([, name, body]) => {
    const relations = new Map(
      [...body.matchAll(/^ +\w+ +(\w+)\?? +@relation.*fields: \[(\w+)\]/gm)].map(([, to, from]) => [
        from,
        to,
      ]),
    )
    return [...body.matchAll(/^ +(\w+) +String/gm)]
      .map(([, field]) => field)
      .filter((field) =>
        relations.has(field)
          ? relations.get(field) === 'User'
          : /Ids?$/.test(field) && !NOT_USERS.test(field),
      )
      .filter(() => !KEEPS_USER_IDS.includes(name))
      .map((field) => `${name}.${field}`)
  })
  assert.ok(references.includes('Investigation.leadId') && references.includes('Message.ownerId'))
  assert.deepEqual(
    erasurePlan(services, '', '')
      .flatMap((step) => step.covers)
      .sort(),
    references.sort(),
  )
})

test("erasing one user of two removes theirs everywhere, keeps case records, and leaves the other's as they were", async () => {
  const { id: tenantId, user } = await server.tenant()
  const [ana, ben, officer] = [
    await user('LEAD', 'AMBER', 'Ana Lopez'),
    await user('LEAD'),
    await user('PRIVACY_OFFICER'),
  ]
  const hers = await fill(ana, 'ana', [ben.id])
  await fill(ben, 'ben')
  await indexed(ben)
  const others = async () => ({ ...(await rowsNaming(services, ben.id)), JournalEntry: 0 })
  const before = await others()
  const vectors = () => services.db.embedding.count({ where: { recordId: hers.messageId } })
  assert.equal(await vectors(), 1)
  assert.ok(await services.events.head(hers.runId))

  const planned = await officer.gql(ERASE, { id: ana.id, dryRun: true })
  assert.equal(planned.status, 'PLANNED')
  assert.match(await allText(services, tenantId), /anaprivate/)
  const report = await officer.gql(ERASE, { id: ana.id })
  assert.equal(report.status, 'COMPLETED')
  assert.deepEqual(report.steps, planned.steps)
  assert.equal(byName(report.steps)['delete Session'], 2)

  await ana.fails('UNAUTHENTICATED', '{ me { id } }')
  assert.deepEqual(Object.keys(await rowsNaming(services, ana.id)).sort(), [
    'Erasure',
    'JournalEntry',
    'User',
  ])
  assert.deepEqual(await rowsNaming(services, 'Ana Lopez'), {})
  assert.doesNotMatch(await allText(services, tenantId), /anaprivate|analinked/)
  assert.equal(await vectors(), 0)
  assert.equal(await services.events.head(hers.runId), undefined)
  assert.deepEqual(await others(), before)
  assert.ok((await recalled(ben, 'benprivate')).length > 0)
  const kept = await ben.gql(
    `{ investigation(id: "${hers.investigationId}") { evidence { nodes { content author { id } } } } }`,
  )
  assert.deepEqual(kept.evidence.nodes, [{ content: 'anashared beacon to 203.0.113.5', author: null }])

  const { nodes } = await officer.gql(
    `{ auditLog(filter: { resourceId: "${ana.id}", operation: [DELETE] }) { nodes { userId via } } }`,
  )
  assert.deepEqual(nodes, [{ userId: officer.id, via: 'eraseUser' }])
  assert.equal((await officer.gql(VERIFY)).intact, true)
  await officer.fails('NOT_FOUND', ERASE, { id: ana.id })
})

test('what was derived from a conversation goes at any remove, but for case records and what others own', async () => {
  const { id: tenantId, admin, user } = await server.tenant()
  const ana = await user('LEAD')
  const investigationId = await idOf(admin, 'createInvestigation', { title: 'Case' })
  const [{ id: knowledge }] = await admin.gql(
    'mutation { addKnowledge(entries: [{ type: REFERENCE, content: "made1" }]) { id } }',
  )
  const message = { type: 'Message', id: (await converse(ana, 'hello')).messageId }
  const episode = {
    type: 'Episode',
    id: await idOf(admin, 'recordEpisode', { investigationId, task: 'made2', outcome: 'x', success: true }),
  }
  const links = [
    [{ type: 'Knowledge', id: knowledge }, message],
    [episode, { type: 'Knowledge', id: knowledge }],
    [
      { type: 'Evidence', id: await idOf(admin, 'addEvidence', { investigationId, content: 'made3' }) },
      message,
    ],
    [{ type: 'Memory', id: await idOf(admin, 'remember', { content: 'made4' }) }, episode],
  ]
  await derive(tenantId, links)
  assert.equal(byName((await admin.gql(ERASE, { id: ana.id })).steps)['delete derived records'], 2)
  assert.deepEqual((await allText(services, tenantId)).match(/made\d/g).sort(), ['made3', 'made4'])
})

test('an embedding call that is stalled during the erasure brings no vector back', async () => {
  const { admin, user } = await server.tenant()
  const ana = await user('ANALYST')
  await indexed(admin)
  const held = gate()
  model.script('embeddings', () => held)
  const recordId = await idOf(ana, 'remember', { content: 'stalledsecret works nights' })
  await model.waitForRequest((request) => JSON.stringify(request).includes('stalledsecret'))
  assert.equal((await admin.gql(ERASE, { id: ana.id })).status, 'COMPLETED')
  held.open()
  // Embedding goes in order, so a later record's vector shows that the stalled call has been dealt with.
  const later = await idOf(admin, 'remember', { content: 'a later note' })
  await eventually(async () =>
    assert.equal(await services.db.embedding.count({ where: { recordId: later } }), 1),
  )
  assert.equal(await services.db.embedding.count({ where: { recordId } }), 0)
})

test('an erasure of several batches that is cut short goes on, with its counts', async (t) => {
  const { admin, user } = await server.tenant()
  const ana = await user('ANALYST')
  const sessionId = await idOf(ana, 'startSession', {})
  const messages = Array.from({ length: 260 }, (_, index) => ({ role: 'ASSISTANT', content: `ok ${index}` }))
  for (const _twice of [1, 2]) await mutate(ana, 'appendMessages', { sessionId, messages })
  t.mock.method(services.cache, 'forget', () => Promise.reject(unavailable('Redis is down.')), { times: 1 })
  await admin.fails('UNAVAILABLE', ERASE, { id: ana.id })
  const progress = () => admin.gql(`{ erasure(userId: "${ana.id}") { status steps { name affected } } }`)
  assert.equal((await progress()).status, 'UNFINISHED')
  await eventually(() => runJob(admin, 'RESUME'))
  const { status, steps } = await progress()
  assert.deepEqual(
    [status, byName(steps)['delete Message'], byName(steps)['clear caches']],
    ['COMPLETED', 520, 1],
  )
})

test('a legal hold on the user, their case or the tenant stops the erasure, and the report says so', async () => {
  const { admin, user } = await server.tenant()
  const ana = await user('LEAD')
  const investigationId = await idOf(ana, 'createInvestigation', { title: 'Hers' })
  for (const scope of [{ userId: ana.id }, { investigationId }, {}]) {
    const id = await idOf(admin, 'placeLegalHold', { ...scope, reason: 'Matter 7' })
    const { status, steps, legalHolds } = await admin.gql(ERASE, { id: ana.id })
    assert.deepEqual([status, legalHolds], ['HELD', [{ id, reason: 'Matter 7' }]])
    assert.deepEqual(
      steps.filter((step) => step.affected),
      [{ name: 'stopped by legal hold', affected: 1 }],
    )
    await ana.gql('{ me { id } }')
    await admin.gql(`mutation { releaseLegalHold(id: "${id}") { id } }`)
  }
  await mutate(admin, 'placeLegalHold', { userId: admin.id, reason: 'Somebody else' })
  await (await server.tenant()).admin.fails('NOT_FOUND', ERASE, { id: ana.id })
  assert.equal((await admin.gql(ERASE, { id: ana.id })).status, 'COMPLETED')
})

test('a hold on something that was derived from the user stops the erasure too', async () => {
  const { id: tenantId, admin, user } = await server.tenant()
  const ana = await user('ANALYST')
  const source = { type: 'Memory', id: await idOf(ana, 'remember', { content: 'Works nights' }) }
  const [{ id }] = await admin.gql(
    'mutation { addKnowledge(entries: [{ type: REFERENCE, content: "Rota" }]) { id } }',
  )
  await derive(tenantId, [[{ type: 'Knowledge', id }, source]])
  await mutate(admin, 'placeLegalHold', { userId: admin.id, reason: 'Matter 7' })
  assert.equal((await admin.gql(ERASE, { id: ana.id })).status, 'HELD')
})
