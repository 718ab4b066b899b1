import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { startServer } from '../support/server.js'
import { call, caseWithTeam, column, mutation, read, refused } from './casework.js'

const server = await startServer()
after(server.close)

const team = (field, id, userId) =>
  `mutation { ${field}(investigationId: "${id}", userId: "${userId}") { lead { id } members { id } } }`
const remove = (id) => `mutation { deleteInvestigation(id: "${id}") }`
const restore = (id) => `mutation { restoreInvestigation(id: "${id}") { id } }`

test('cases opened at once are numbered without a gap, in each tenant on its own', async () => {
  for (const { admin } of [await server.tenant(), await server.tenant()]) {
    const opened = await Promise.all(
      [1, 2, 3].map(() => call(admin, 'createInvestigation', { title: 'A' }, 'caseNumber')),
    )
    assert.deepEqual(opened.map((each) => each.caseNumber).sort(), ['CASE-0001', 'CASE-0002', 'CASE-0003'])
  }
})

test('the operator is told why they cannot open a case in another tenant', async () => {
  const visitor = server.as(server.operator.key, { 'x-tenant-id': (await server.tenant()).id })
  const { message } = await refused(visitor, 'FORBIDDEN', 'createInvestigation', { title: 'A' })
  assert.match(message, /no user of this tenant/)
})

test('an edit changes only what it names, and of two edits from one version one gets CONFLICT', async () => {
  const { id, lead, senior } = await caseWithTeam(server, { summary: 'Odd logins', tags: ['vpn'] })
  const edit = (client, title) =>
    call(client, 'updateInvestigation', { id, expectedVersion: 1, title }, 'title')
  const results = await Promise.allSettled([edit(lead, 'One'), edit(senior, 'Two')])
  const [won, lost] = results.toSorted((a, b) => a.status.localeCompare(b.status))
  assert.deepEqual([lost.reason.code, lost.reason.currentVersion], ['CONFLICT', 2])
  assert.deepEqual(await read(lead, id, 'title summary tags version status'), {
    title: won.value.title,
    summary: 'Odd logins',
    tags: ['vpn'],
    version: 2,
    status: 'OPEN',
  })
  assert.equal((await call(lead, 'updateInvestigation', { id, summary: null }, 'summary')).summary, null)
})

test('a case is closed with a disposition, and reopened by a change of status', async () => {
  const { id, lead } = await caseWithTeam(server)
  const closing = { id, disposition: 'BENIGN', resolution: 'A drill' }
  assert.match(
    (await refused(lead, 'BAD_USER_INPUT', 'updateInvestigation', { id, status: 'CLOSED' })).message,
    /closeInvestigation/,
  )
  await call(lead, 'closeInvestigation', closing)
  assert.deepEqual(await read(lead, id, 'status disposition resolution'), {
    status: 'CLOSED',
    disposition: 'BENIGN',
    resolution: 'A drill',
  })
  await refused(lead, 'CONFLICT', 'closeInvestigation', closing)
  assert.deepEqual(
    await call(lead, 'updateInvestigation', { id, status: 'OPEN' }, 'status disposition resolution closedAt'),
    {
      status: 'OPEN',
      disposition: null,
      resolution: null,
      closedAt: null,
    },
  )
})

test("only a case's lead, or a LEAD on its team, manages the team or lowers the marking", async () => {
  const { id, lead, senior, user } = await caseWithTeam(server)
  const [teamLead, manager] = [await user('LEAD'), await user('SOC_MANAGER')]
  await senior.fails('FORBIDDEN', team('addMember', id, teamLead.id))
  await teamLead.fails('NOT_FOUND', team('addMember', id, teamLead.id))
  await manager.fails('FORBIDDEN', team('addMember', id, manager.id))
  await refused(manager, 'FORBIDDEN', 'updateInvestigation', { id, title: 'Mine' })
  await refused(senior, 'FORBIDDEN', 'updateInvestigation', { id, tlp: 'GREEN' })
  await refused(senior, 'FORBIDDEN', 'updateInvestigation', { id, tlp: 'RED' })
  await lead.fails('NOT_FOUND', team('addMember', id, (await server.tenant()).admin.id))

  await lead.gql(team('addMember', id, teamLead.id))
  assert.equal((await teamLead.gql(team('removeMember', id, senior.id))).members.length, 3)
  assert.equal(await read(senior, id, 'id'), null)
  assert.equal((await call(teamLead, 'updateInvestigation', { id, tlp: 'GREEN' }, 'tlp')).tlp, 'GREEN')
})

test('a case is handed over to someone who can run it, and is never left without its lead', async () => {
  const { id, lead, senior, viewer } = await caseWithTeam(server)
  await lead.fails('CONFLICT', team('removeMember', id, lead.id))
  await lead.fails('BAD_USER_INPUT', team('assignLead', id, viewer.id))
  assert.equal((await lead.gql(team('assignLead', id, senior.id))).lead.id, senior.id)
  await senior.gql(team('removeMember', id, lead.id))
  await lead.fails('FORBIDDEN', team('addMember', id, lead.id))
})

test('a deleted case hides all that is in it, and comes back whole', async () => {
  const { id, add, lead, senior, user } = await caseWithTeam(server)
  await add('addEvidence', { content: 'Beacon to 203.0.113.5' })
  const found = async () => [
    (await senior.gql('{ findEntities(value: "203.0.113.5") { id } }')).length,
    (await senior.gql('{ recall(input: { query: "203.0.113.5", kinds: [EVIDENCE] }) { hits { id } } }')).hits
      .length,
    (await senior.gql('{ investigations { totalCount } }')).totalCount,
    (await senior.gql('{ investigations(filter: { deleted: true }) { totalCount } }')).totalCount,
  ]
  await senior.fails('FORBIDDEN', remove(id))
  await lead.gql(remove(id))
  assert.deepEqual(await found(), [0, 0, 0, 1])
  await refused(senior, 'NOT_FOUND', 'addEvidence', { investigationId: id, content: 'x' })
  await senior.fails('FORBIDDEN', restore(id))
  assert.deepEqual(await lead.gql(restore(id)), { id })
  assert.deepEqual(await found(), [1, 1, 1, 0])

  const officer = await user('PRIVACY_OFFICER')
  await officer.gql(remove(id))
  assert.equal(await officer.gql(restore(id)), null)
})

const ODD_TEXTS = ['<|endoftext|>', 'a\0b', 'half \ud83d pair', '🦠 emoji', '不審なログイン']

test('any text is kept exactly in a sealed field, and can be searched for', async () => {
  const { id, add, lead } = await caseWithTeam(server)
  for (const text of ODD_TEXTS) {
    const stored = [
      await call(lead, 'updateInvestigation', { id, summary: text }, 'text: summary'),
      await add('addEvidence', { content: text, source: text }, lead, 'text: content'),
      await add(
        'addTimelineEvent',
        { description: text, occurredAt: '2026-01-01T00:00:00Z' },
        lead,
        'text: description',
      ),
      await add('addHypothesis', { statement: text }, lead, 'text: statement'),
      await add('addAction', { description: text }, lead, 'text: description'),
      await add('addDecision', { statement: text, rationale: text }, lead, 'text: rationale'),
      await add(
        'upsertEntity',
        { value: text, notes: [text], enrichment: { [text]: text } },
        lead,
        'id text: value',
      ),
    ]
    stored.push(
      await call(
        lead,
        'addFact',
        { entityId: stored.at(-1).id, statement: text, key: text },
        'text: statement',
      ),
    )
    assert.deepEqual(new Set(stored.map((each) => each.text)), new Set([text]))
    const cases = await lead.gql('query($text: String) { investigations(search: $text) { totalCount } }', {
      text,
    })
    assert.equal(cases.totalCount, 1, JSON.stringify(text))
  }
  assert.deepEqual(
    await column(lead, id, 'evidence', 'intact'),
    ODD_TEXTS.map(() => true),
  )
})

test('text that a plain column cannot hold, and other bad input, is refused by the name of its field', async () => {
  const { id: investigationId, lead } = await caseWithTeam(server)
  const deep = JSON.parse(`${'{"a":'.repeat(30)}1${'}'.repeat(30)}`)
  for (const [field, input, path] of [
    ['createInvestigation', { title: 'a\0b' }, 'title'],
    ['createInvestigation', { title: 'ok', tags: ['half \ud83d'] }, 'tags'],
    ['addEvidence', { investigationId, content: ' \n' }, 'content'],
    ['addHypothesis', { investigationId, statement: 'x', confidence: 1.5 }, 'confidence'],
    ['upsertEntity', { investigationId, value: '192.0.2.1', threatScore: 101 }, 'threatScore'],
    ['upsertEntity', { investigationId, value: '999.0.2.1', type: 'IPV4' }, 'value'],
    ['upsertEntity', { investigationId, value: 'x', enrichment: [1] }, 'enrichment'],
    ['upsertEntity', { investigationId, value: 'x', enrichment: deep }, 'enrichment'],
  ]) {
    assert.equal((await refused(lead, 'BAD_USER_INPUT', field, input)).issues[0].path[0], path)
  }
  await lead.fails(
    'BAD_USER_INPUT',
    'query($tag: String!) { investigations(filter: { tags: [$tag] }) { totalCount } }',
    { tag: '\0' },
  )
  for (const field of ['updateInvestigation', 'updateTimelineEvent', 'updateEntity', 'correctFact']) {
    await lead.fails('NOT_FOUND', mutation(field), { input: { id: 'no\0id' } })
  }
  await lead.fails(
    'NOT_FOUND',
    'mutation($id: ID!) { addMember(investigationId: $id, userId: $id) { id } }',
    { id: '\0' },
  )
  assert.equal((await read(lead, investigationId, 'entities { totalCount }')).entities.totalCount, 0)
})
