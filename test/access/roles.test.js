import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { Role } from '#src/generated/prisma/enums.js'
import { idOf, mutate, recalled, refuses } from '../privacy/records.js'
import { startServer } from '../support/server.js'

const server = await startServer()
after(server.close)

const VIEWER = ['keep a memory', 'export own data', 'see own case']
const ANALYST = [...VIEWER, 'read guarded text']
const SENIOR_ANALYST = [...ANALYST, 'write to own case', 'open a case']
const LEAD = [...SENIOR_ANALYST, 'review knowledge', 'manage a team']
const SOC_MANAGER = [...SENIOR_ANALYST, 'review knowledge', 'see any case', 'read the audit log']
const PRIVACY = ['read the audit log', "export another's data", 'erase a user', 'delete any case']
const MAY = {
  VIEWER,
  ANALYST,
  SENIOR_ANALYST,
  LEAD,
  SOC_MANAGER,
  PRIVACY_OFFICER: ['keep a memory', 'export own data', ...PRIVACY],
  ADMIN: [...SENIOR_ANALYST, ...PRIVACY, 'review knowledge', 'see any case', 'add a user'],
}

const attempts = ({ me, other, own, foreign }) => ({
  'keep a memory': 'mutation { remember(input: { content: "I work nights" }) { id } }',
  'export own data': `{ exportUserData(userId: "${me}") }`,
  'see own case': `{ investigation(id: "${own}") { title } }`,
  'read guarded text': `{ investigation(id: "${own}") { summary } }`,
  'write to own case': `mutation { addEvidence(input: { investigationId: "${own}", content: "x" }) { id } }`,
  'open a case': 'mutation { createInvestigation(input: { title: "New" }) { id } }',
  'review knowledge': '{ knowledgeReviewQueue { totalCount } }',
  'manage a team': `mutation { addMember(investigationId: "${own}", userId: "${other}") { id } }`,
  'see any case': `{ investigation(id: "${foreign}") { title } }`,
  'read the audit log': '{ auditLog { totalCount } }',
  "export another's data": `{ exportUserData(userId: "${other}") }`,
  'erase a user': `mutation { eraseUser(userId: "${other}") { steps { name } } }`,
  'delete any case': `mutation { deleteInvestigation(id: "${foreign}") }`,
  'add a user': 'mutation { createUser(input: { email: "n@example.com", name: "N", role: VIEWER }) { id } }',
  'add a tenant': 'mutation { createTenant(input: { slug: "mine", name: "Mine" }) { adminKey } }',
})

for (const role of Object.values(Role)) {
  test(`${role} may do what the role table says, and nothing else`, async () => {
    const { admin, user } = await server.tenant()
    const [client, other] = [await user(role), await user('ANALYST')]
    const own = await idOf(admin, 'createInvestigation', {
      title: 'Own',
      summary: 'Text',
      memberIds: [client.id],
    })
    const foreign = await idOf(admin, 'createInvestigation', { title: 'Foreign' })
    const allowed = []
    for (const [name, query] of Object.entries(attempts({ me: client.id, other: other.id, own, foreign }))) {
      const { data, errors } = await client.raw(query)
      if (errors) assert.match(errors[0].extensions.code, /FORBIDDEN|NOT_FOUND/, errors[0].message)
      else if (Object.values(data)[0] !== null) allowed.push(name)
    }
    assert.deepEqual(allowed.sort(), MAY[role].toSorted())
  })
}

test("a tenant's policy for a field governs queries, recall and exports alike", async () => {
  const { admin, user } = await server.tenant()
  const [viewer, analyst] = [await user('VIEWER'), await user('ANALYST')]
  const id = await idOf(admin, 'createInvestigation', { title: 'Case', memberIds: [viewer.id, analyst.id] })
  await mutate(admin, 'addEvidence', { investigationId: id, content: 'quillfeather dropper' })
  async function reads(client) {
    const shown = await client.raw(`{ investigation(id: "${id}") { evidence { nodes { content } } } }`)
    const exported = await client.raw(`{ exportInvestigation(id: "${id}", format: JSON) { content } }`)
    return [shown, await recalled(client, 'quillfeather'), exported].map((seen) =>
      JSON.stringify(seen).includes('dropper'),
    )
  }
  const set = (roles) =>
    mutate(admin, 'setFieldPolicy', { field: 'EVIDENCE_CONTENT', roles }, '{ roles isDefault }')
  const [always, never] = [Array(3).fill(true), Array(3).fill(false)]

  assert.deepEqual([await reads(viewer), await reads(analyst)], [never, always])
  assert.deepEqual(await set(['ADMIN', 'VIEWER']), { roles: ['VIEWER', 'ADMIN'], isDefault: false })
  assert.deepEqual([await reads(viewer), await reads(analyst)], [always, never])
  const elsewhere = await (await server.tenant()).admin.gql('{ fieldPolicies { isDefault } }')
  assert.ok(elsewhere.every((policy) => policy.isDefault))
  assert.equal((await set(null)).isDefault, true)
  assert.deepEqual([await reads(viewer), await reads(analyst)], [never, always])
  await refuses(analyst, 'FORBIDDEN', 'setFieldPolicy', { field: 'EVIDENCE_CONTENT', roles: ['ANALYST'] })
})
