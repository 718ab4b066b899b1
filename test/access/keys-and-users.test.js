import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { idOf, mutate, refuses } from '../privacy/records.js'
import { startServer } from '../support/server.js'

const server = await startServer({ resolveTenant: ({ header }) => header('x-customer') })
after(server.close)

const inHours = (hours) => new Date(Date.now() + hours * 3_600_000).toISOString()
const MY_TENANT = '{ me { tenant { id } } }'
const ENTRIES = 'subscription { auditEntries(after: 0) { seq } }'

async function mint(client, input = {}) {
  const made = await mutate(
    client,
    'createApiKey',
    { name: 'script', ...input },
    '{ id secret apiKey { permissions expiresAt } }',
  )
  return { ...server.as(made.secret), id: made.id, ...made.apiKey }
}

test('a limited key does what it names, and reads no guarded text without READ_SENSITIVE', async () => {
  const { admin } = await server.tenant()
  const id = await idOf(admin, 'createInvestigation', { title: 'Case', summary: 'Text' })
  const limited = await mint(admin, { permissions: ['READ_TEAM'] })
  assert.deepEqual(await limited.gql('{ myPermissions }'), ['READ_TEAM'])
  assert.equal((await limited.gql(`{ investigation(id: "${id}") { title } }`)).title, 'Case')
  await limited.fails('FORBIDDEN', `{ investigation(id: "${id}") { summary } }`)
  await refuses(limited, 'FORBIDDEN', 'createInvestigation', { title: 'Other' })
  await refuses(admin, 'BAD_USER_INPUT', 'createApiKey', { name: 'none', permissions: [] })
  await refuses(admin, 'BAD_USER_INPUT', 'createApiKey', { name: 'stale', expiresAt: inHours(-1) })
})

test('a limited or expiring key makes no wider or longer one, for itself or for another user', async () => {
  const { admin, user } = await server.tenant()
  const other = await user('SOC_MANAGER')
  const limits = { permissions: ['WRITE_OWN', 'MANAGE_TENANT'], expiresAt: inHours(1) }
  const limited = await mint(admin, limits)
  for (const userId of [undefined, other.id]) {
    const { permissions, expiresAt } = await mint(limited, { userId })
    assert.deepEqual({ permissions, expiresAt }, limits)
    await refuses(limited, 'FORBIDDEN', 'createApiKey', { name: 'k', userId, permissions: ['READ_ALL'] })
    await refuses(limited, 'FORBIDDEN', 'createApiKey', { name: 'k', userId, expiresAt: inHours(2) })
  }
  await refuses(limited, 'FORBIDDEN', 'createUser', { email: 'a@example.com', name: 'A', role: 'ADMIN' })
  await refuses(limited, 'FORBIDDEN', 'updateUser', { id: other.id, role: 'ADMIN' })
  await refuses(other, 'FORBIDDEN', 'createApiKey', { name: 'k', permissions: ['MANAGE_TENANT'] })
  await refuses(other, 'FORBIDDEN', 'createApiKey', { name: 'k', userId: admin.id })
})

test('nobody gives a clearance above their own, not through a key either', async () => {
  const { admin, user } = await server.tenant()
  const [amber, red] = [await user('ADMIN', 'AMBER'), await user('VIEWER', 'RED')]
  await refuses(amber, 'FORBIDDEN', 'createUser', {
    email: 'a@example.com',
    name: 'A',
    role: 'VIEWER',
    clearance: 'RED',
  })
  await refuses(amber, 'FORBIDDEN', 'updateUser', { id: amber.id, clearance: 'AMBER_STRICT' })
  await refuses(amber, 'FORBIDDEN', 'updateUser', { id: red.id, role: 'SOC_MANAGER' })
  await refuses(amber, 'FORBIDDEN', 'createApiKey', { name: 'k', userId: admin.id })
  await mutate(amber, 'updateUser', { id: admin.id, role: 'VIEWER' })
  assert.deepEqual(await mutate(amber, 'updateUser', { id: red.id, clearance: 'GREEN' }, '{ clearance }'), {
    clearance: 'GREEN',
  })
})

test('a key that expires ends its open subscription', async () => {
  const { admin } = await server.tenant()
  const key = await mint(admin, { expiresAt: inHours(1) })
  const expiresAt = new Date(Date.now() + 5000)
  await server.services.db.apiKey.update({ where: { id: key.id }, data: { expiresAt } })
  const stream = key.subscribe(ENTRIES, {}, 'sse')
  assert.equal((await stream.next()).seq, 1)
  await assert.rejects(stream.collect(), { code: 'UNAUTHENTICATED' })
  await key.fails('UNAUTHENTICATED', '{ me { id } }')
})

test("the list shows one's own keys with their last use, and an admin everybody's", async () => {
  const { admin, user } = await server.tenant()
  const analyst = await user('ANALYST')
  const spare = await mint(analyst, { name: 'spare' })
  const list = async (client, args = '') =>
    (await client.gql(`{ apiKeys${args} { nodes { name lastUsedAt } } }`)).nodes.map((key) => [
      key.name,
      key.lastUsedAt !== null,
    ])
  assert.deepEqual(await list(analyst), [
    ['test', true],
    ['spare', false],
  ])
  await spare.gql('{ me { id } }')
  assert.deepEqual(await list(admin), [
    ['First key', true],
    ['test', true],
    ['spare', true],
  ])
  assert.deepEqual(await list(analyst, `(userId: "${admin.id}")`), [])
  await analyst.gql(`mutation { revokeApiKey(id: "${spare.id}") }`)
  assert.equal((await list(analyst)).length, 1)
  assert.equal((await list(analyst, '(includeRevoked: true)')).length, 2)
})

test('a search for users is literal, and text that no name can hold is refused by name', async () => {
  const { admin } = await server.tenant()
  const SEARCH = 'query($search: String) { users(search: $search) { nodes { name } } }'
  for (const name of ['svc_sql', 'svc-sql'])
    await mutate(admin, 'createUser', { email: `${name}@example.com`, name, role: 'VIEWER' })
  assert.deepEqual((await admin.gql(SEARCH, { search: 'SVC_' })).nodes, [{ name: 'svc_sql' }])
  for (const search of ['a\0b', '\ud800'])
    assert.deepEqual((await admin.fails('BAD_USER_INPUT', SEARCH, { search })).issues[0].path, ['search'])
})

test('a tenant keeps its last admin, also when two demote each other at once', async () => {
  const { admin, user } = await server.tenant()
  await refuses(admin, 'CONFLICT', 'updateUser', { id: admin.id, role: 'LEAD' })
  await refuses(admin, 'CONFLICT', 'updateUser', { id: admin.id, disabled: true })
  await admin.fails('CONFLICT', `mutation { eraseUser(userId: "${admin.id}") { status } }`)
  const second = await user('ADMIN', 'RED')
  const results = await Promise.allSettled([
    mutate(admin, 'updateUser', { id: second.id, role: 'VIEWER' }),
    mutate(second, 'updateUser', { id: admin.id, role: 'VIEWER' }),
  ])
  assert.deepEqual(results.map(({ status }) => status).sort(), ['fulfilled', 'rejected'])
})

for (const [change, code] of [
  [{ disabled: true }, 'UNAUTHENTICATED'],
  [{ role: 'ANALYST' }, 'FORBIDDEN'],
]) {
  test(`${JSON.stringify(change)} ends an open subscription, and can be undone`, async () => {
    const { admin, user } = await server.tenant()
    const manager = await user('SOC_MANAGER')
    const stream = manager.subscribe(ENTRIES, {}, 'sse')
    await stream.next()
    await mutate(admin, 'updateUser', { id: manager.id, ...change })
    await assert.rejects(stream.collect(), { code })
    await manager.fails(code, '{ auditLog { totalCount } }')
    await mutate(admin, 'updateUser', { id: manager.id, disabled: false, role: 'SOC_MANAGER' })
    assert.ok((await manager.gql('{ auditLog { totalCount } }')).totalCount > 0)
  })
}

test('X-Tenant-Id works for the operator alone, and each use is journalled', async () => {
  const [acme, corp] = [await server.tenant('acme'), await server.tenant('acme-corp')]
  await mutate(acme.admin, 'createInvestigation', { title: 'Of acme' })
  const titles = async (client) => (await client.gql('{ investigations { nodes { title } } }')).nodes
  const visits = async ({ admin }) =>
    (await admin.gql('{ auditLog(filter: { via: "X-Tenant-Id" }) { nodes { success userId resourceId } } }'))
      .nodes

  assert.deepEqual(await titles(corp.admin), [])
  assert.deepEqual(await titles(server.as(corp.admin.key, { 'x-tenant-id': acme.id })), [])
  assert.deepEqual(await visits(corp), [{ success: false, userId: corp.admin.id, resourceId: acme.id }])

  const visiting = (name) => server.as(server.operator.key, { 'x-tenant-id': name })
  assert.deepEqual(await titles(visiting(acme.id)), [{ title: 'Of acme' }])
  assert.equal((await visiting('acme').gql(MY_TENANT)).tenant.id, acme.id)
  const visit = {
    success: true,
    userId: (await server.operator.gql('{ me { id } }')).id,
    resourceId: acme.id,
  }
  assert.deepEqual(await visits(acme), [visit, visit])
  await visiting('nobody').fails('NOT_FOUND', MY_TENANT)

  const { nodes } = await server.operator.gql('{ tenants(first: 2) { nodes { slug } } }')
  assert.deepEqual(nodes, [{ slug: 'acme' }, { slug: 'acme-corp' }])
  await acme.admin.fails('FORBIDDEN', '{ tenants { totalCount } }')
})

test("an embedding program's resolver places the operator, and refuses another tenant's key", async () => {
  const [one, other] = [await server.tenant(), await server.tenant()]
  const at = (client) => server.as(client.key, { 'x-customer': one.slug })
  assert.equal((await at(server.operator).gql(MY_TENANT)).tenant.id, one.id)
  assert.equal((await at(one.admin).gql(MY_TENANT)).tenant.id, one.id)
  await at(other.admin).fails('UNAUTHENTICATED', MY_TENANT)
})
