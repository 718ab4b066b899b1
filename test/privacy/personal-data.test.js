import assert from 'node:assert/strict'
import { randomUUID } from 'node:crypto'
import { after, test } from 'node:test'
import { gunzipSync } from 'node:zlib'
import { unavailable } from '#src/platform/errors.js'
import { startServer } from '../support/server.js'
import {
  allText,
  converse,
  countRows,
  fill,
  idOf,
  mutate,
  recalled,
  refuses,
  rowsNaming,
  runJob,
  VERIFY,
} from './records.js'

const server = await startServer({ env: { CASEMIND_RESUME_SCHEDULE: 'off' } })
after(server.close)
const { services } = server

const EXPORT = 'query($id: ID!) { exportUserData(userId: $id) }'
const REDACTION = '{ redacted mentions { resourceType held } }'
const DELETE = 'mutation($id: ID!, $slug: String!) { deleteTenant(id: $id, slug: $slug) }'
const markers = (value) =>
  [...new Set(JSON.stringify(value).match(/(ana|ben)(private|linked|shared|red)/g))].sort()

test('an export holds what is kept about a user, and no text that the exporter could not read', async () => {
  const { id: tenantId, admin, user } = await server.tenant()
  const [ana, ben, officer] = [await user('LEAD', 'RED'), await user('LEAD'), await user('PRIVACY_OFFICER')]
  await fill(ana, 'ana')
  await mutate(ben, 'remember', { content: 'benprivate' })
  const red = await idOf(ana, 'createInvestigation', { title: 'Closed circle', tlp: 'RED' })
  await converse(ana, 'anared', red)
  const spent = {
    tenantId,
    userId: ana.id,
    model: 'any',
    inputTokens: 9,
    outputTokens: 9,
    createdAt: new Date(),
  }
  await services.db.modelUsage.create({ data: { ...spent, id: randomUUID(), investigationId: red } })

  const own = await ana.gql(EXPORT, { id: ana.id })
  assert.deepEqual(markers(own), ['analinked', 'anaprivate', 'anared', 'anashared'])
  assert.deepEqual(
    [own.user.id, own.withheld, own.data.Consent.length, own.data.ApiKey[0].text],
    [ana.id, {}, 1, { name: 'test' }],
  )
  assert.ok(own.activity.some((entry) => entry.via === 'remember'))
  assert.doesNotMatch(JSON.stringify(own), /Hash|sealed/)
  assert.deepEqual(markers(await admin.gql(EXPORT, { id: ana.id })), markers(own))

  const asked = await officer.gql(EXPORT, { id: ana.id })
  assert.deepEqual(markers(asked), ['anaprivate'])
  assert.deepEqual([own.data.ModelUsage.length, JSON.stringify(asked).includes(red)], [1, false])
  assert.deepEqual([asked.withheld.Session, asked.withheld.Evidence, asked.withheld.Investigation], [1, 1, 1])
  await ben.fails('FORBIDDEN', EXPORT, { id: ana.id })
  await (await server.tenant()).admin.fails('NOT_FOUND', EXPORT, { id: ana.id })
})

test('a user corrects their name, and a privacy officer their address', async () => {
  const { slug, user } = await server.tenant()
  const [ana, officer] = [await user('VIEWER'), await user('PRIVACY_OFFICER')]
  await mutate(ana, 'rectifyUser', { name: 'Ana López' })
  await refuses(ana, 'FORBIDDEN', 'rectifyUser', { email: 'ana@example.com' })
  await refuses(ana, 'FORBIDDEN', 'rectifyUser', { userId: officer.id, name: 'X' })
  await refuses(officer, 'CONFLICT', 'rectifyUser', { userId: ana.id, email: `admin@${slug}.invalid` })
  await mutate(officer, 'rectifyUser', { userId: ana.id, email: 'Ana@example.com' })
  assert.deepEqual(await ana.gql('{ me { name email } }'), { name: 'Ana López', email: 'ana@example.com' })
})

test('a refusal of learning forgets what was learned and learns no more, until it is withdrawn', async () => {
  const { user } = await server.tenant()
  const ana = await user('ANALYST')
  const say = (host) => converse(ana, `Remember that I always patch ${host} first, it is critical`)
  const memories = async () => (await ana.gql('{ memories { totalCount } }')).totalCount
  await mutate(ana, 'remember', { content: 'Stored on purpose' })
  await say('web-01')
  assert.equal(await memories(), 2)
  await mutate(ana, 'recordConsent', { purpose: 'LEARNING', granted: false })
  await say('web-02')
  assert.equal(await memories(), 1)
  await mutate(ana, 'recordConsent', { purpose: 'LEARNING', granted: true })
  await say('web-03')
  assert.equal(await memories(), 2)
  assert.deepEqual((await ana.gql('{ consents { nodes { granted } } }')).nodes, [
    { granted: true },
    { granted: false },
  ])
})

test('a person who is only mentioned is found and redacted, in any spelling, but not under a hold', async () => {
  const { id: tenantId, admin, user } = await server.tenant()
  const officer = await user('PRIVACY_OFFICER')
  const open = (title, tlp) => idOf(admin, 'createInvestigation', { title, tlp })
  const [investigationId, held] = [await open('Laptop of Dana Okafor'), await open('Held')]
  await open('Dana Okafor, above the officer', 'RED')
  await mutate(admin, 'addEvidence', {
    investigationId,
    content: 'DANA\n  okafor (dana[at]example[.]com) met Dana Okaforson',
  })
  await mutate(admin, 'addEvidence', { investigationId: held, content: 'Dana Okafor signed' })
  await mutate(admin, 'putStoreItem', { key: 'people', value: { 'Dana Okafor': ['Dana Okafor'] } })
  await mutate(officer, 'placeLegalHold', { investigationId: held, reason: 'Matter 7' })
  const redact = (input) => mutate(officer, 'redactMentions', input, REDACTION)
  const entities = () => admin.gql('{ findEntities(value: "dana@example.com") { id } }')

  const found = await redact({ value: 'Dana Okafor', dryRun: true })
  const where = found.mentions.map(({ resourceType, held }) => resourceType + (held ? ' held' : '')).sort()
  assert.deepEqual([found.redacted, where], [0, ['Evidence', 'Evidence held', 'Investigation', 'StoreItem']])
  assert.equal((await redact({ value: 'Dana Okafor' })).redacted, 3)
  assert.equal((await entities()).length, 1)
  await redact({ value: 'dana@example.com', replacement: '$&' })

  const read = await admin.gql(
    `{ investigation(id: "${investigationId}") { title evidence { nodes { content } } } }`,
  )
  assert.deepEqual(read, {
    title: 'Laptop of [redacted]',
    evidence: { nodes: [{ content: '[redacted] ($&) met Dana Okaforson' }] },
  })
  assert.deepEqual(await entities(), [])
  assert.deepEqual((await allText(services, tenantId)).match(/okafor\b.{7}|dana@/gi), ['Okafor signed'])
  assert.equal((await recalled(admin, 'Okafor')).length, 2)
  await refuses(await user('SOC_MANAGER'), 'FORBIDDEN', 'redactMentions', { value: 'Dana' })
})

test('every table has a tenant, a plain key where it is sealed, and no counter that a restore would miss', async () => {
  for (const { name, columns, primaryKey } of services.catalogue) {
    const has = (column) => columns.some((each) => each.name === column)
    assert.ok(name === 'Tenant' || has('tenantId'), `${name} needs a tenantId`)
    if (has('sealed')) assert.deepEqual(primaryKey, [name === 'Embedding' ? 'recordId' : 'id'], name)
    if (has('sealed') && has('tlp'))
      assert.ok(
        services.kinds.some((kind) => kind.model === name),
        `${name} needs a kind`,
      )
    const bytes = columns.filter((column) => column.type === 'bytea' && column.name !== 'sealed')
    assert.ok(
      bytes.length === 0 || ['Tenant', 'DataKey'].includes(name),
      `${name} hides bytes from key rotation`,
    )
  }
  assert.equal((await services.pool.query('SELECT FROM pg_sequences')).rowCount, 0)
})

test('a tenant is exported whole, and deleted whole, beside one with a like name', async () => {
  const [acme, corp] = [await server.tenant('acme'), await server.tenant('acme-corp')]
  await fill(acme.admin, 'ana')
  await fill(corp.admin, 'ben')
  const download = ({ key }) =>
    fetch(`${server.url}/tenant-export`, { headers: { authorization: `Bearer ${key}` } })
  assert.equal((await download(await acme.user('ADMIN', 'AMBER'))).status, 403)
  const file = gunzipSync(await (await download(acme.admin)).arrayBuffer())
  const [{ counts }, ...lines] = String(file)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
  assert.deepEqual(markers(lines), ['analinked', 'anaprivate', 'anashared'])
  assert.equal(
    lines.length,
    Object.values(counts).reduce((sum, count) => sum + count),
  )
  assert.equal(counts.Message, await services.db.message.count({ where: { tenantId: acme.id } }))
  assert.doesNotMatch(String(file), /Hash|hashKey|sealed/)

  const others = async () => ({ ...(await rowsNaming(services, corp.id)), JournalEntry: 0, JobState: 0 })
  const before = await others()
  const hold = await idOf(acme.admin, 'placeLegalHold', { reason: 'Matter 7' })
  await server.operator.fails('CONFLICT', DELETE, { id: acme.id, slug: 'acme' })
  await acme.admin.gql(`mutation { releaseLegalHold(id: "${hold}") { id } }`)
  await acme.admin.fails('FORBIDDEN', DELETE, { id: acme.id, slug: 'acme' })
  await server.operator.fails('BAD_USER_INPUT', DELETE, { id: acme.id, slug: 'acme-corp' })
  await server.operator.gql(DELETE, { id: acme.id, slug: 'acme' })

  await acme.admin.fails('UNAUTHENTICATED', '{ me { id } }')
  assert.deepEqual(await countRows(services, "to_jsonb(stored) ->> 'tenantId' = $1", [acme.id]), {})
  assert.deepEqual(await others(), before)
  assert.equal((await corp.admin.gql(VERIFY)).intact, true)
  assert.equal(
    (await server.operator.gql(`{ auditLog(filter: { resourceId: "${acme.id}" }) { totalCount } }`))
      .totalCount,
    1,
  )
  assert.deepEqual(await recalled((await server.tenant('acme')).admin, 'anashared'), [])
})

test("a tenant's deletion that is cut short locks it at once, and is finished by a job", async (t) => {
  const { id, slug, admin } = await server.tenant()
  t.mock.method(services.events, 'drop', () => Promise.reject(unavailable('Redis is down.')), { times: 1 })
  await server.operator.fails('UNAVAILABLE', DELETE, { id, slug })
  await admin.fails('UNAUTHENTICATED', '{ me { id } }')
  await runJob(server.operator, 'RESUME')
  assert.equal(await services.db.tenant.count({ where: { id } }), 0)
})

test("a tenant's deletion succeeds though the job overtakes it", async (t) => {
  const { id, slug } = await server.tenant()
  t.mock.method(services.search, 'drop', () => runJob(server.operator, 'RESUME'), { times: 1 })
  assert.ok((await server.operator.gql(DELETE, { id, slug })) > 0)
  assert.equal(await services.db.tenant.count({ where: { id } }), 0)
})
