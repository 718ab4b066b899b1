import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { startServer } from '../support/server.js'
import { call, caseWithTeam, find, nodes, read } from './casework.js'

const server = await startServer()
after(server.close)

/** All that a reader can learn of a case's entities, with the cursors that carry their sort values. */
const everything = (client, id) =>
  read(
    client,
    id,
    ['MENTION_COUNT_DESC', 'LAST_MENTIONED_AT_DESC', 'THREAT_SCORE_DESC']
      .map(
        (
          order,
        ) => `${order}: entities(orderBy: ${order}) { totalCount facets { type { value count } } edges { cursor node {
          id value tlp updatedAt threatScore notes mentionCount lastMentionedAt
          mentions { totalCount } facts(history: true) { totalCount } outgoingRelations { totalCount }
        } } }`,
      )
      .join(' '),
  )

test('nothing RED shows in the counts, links, times or cursors of a lower entity', async () => {
  const { id, add, lead, senior } = await caseWithTeam(server)
  await add('addEvidence', { content: 'Seen: 203.0.113.5' })
  const before = await everything(senior, id)

  await add('addEvidence', { content: '203.0.113.5 is run by our informant at 198.51.100.9', tlp: 'RED' })
  const [[shared], [secret]] = [await find(lead, '203.0.113.5'), await find(lead, '198.51.100.9')]
  await add('addTimelineEvent', {
    occurredAt: '2026-01-01T00:00:00Z',
    description: 'Met',
    tlp: 'RED',
    entityIds: [shared.id],
  })
  await call(lead, 'addEntityRelation', { fromId: shared.id, toId: secret.id, type: 'run-by' })
  await call(lead, 'addFact', { entityId: shared.id, statement: 'It is bait', tlp: 'RED' })

  assert.deepEqual(await everything(senior, id), before)
  assert.deepEqual(await find(senior, '198.51.100.9'), [])
  assert.deepEqual(await find(lead, '203.0.113.5', 'id tlp mentionCount'), [
    { ...shared, tlp: 'AMBER', mentionCount: 3 },
  ])
})

test('raising evidence takes its mentions, and the entities that came from it, out of sight', async () => {
  const { id, add, lead, senior } = await caseWithTeam(server)
  await add('upsertEntity', { value: '203.0.113.5' })
  const before = await everything(senior, id)
  const evidence = await add('addEvidence', { content: '203.0.113.5 and 198.51.100.9' })
  await lead.gql(`mutation { raiseEvidenceMarking(id: "${evidence.id}", tlp: RED) { id } }`)
  assert.deepEqual(await everything(senior, id), before)
})

test('an entity that other evidence names too stays in sight when its first evidence is raised', async () => {
  const { id, add, lead, senior } = await caseWithTeam(server)
  const first = await add('addEvidence', { content: 'Informant: 203.0.113.5' })
  await add('addEvidence', { content: 'Firewall: 203.0.113.5' })
  await lead.gql(`mutation { raiseEvidenceMarking(id: "${first.id}", tlp: RED) { id } }`)
  assert.deepEqual(await nodes(senior, id, 'entities', 'value mentionCount'), [
    { value: '203.0.113.5', mentionCount: 1 },
  ])
  assert.deepEqual(await nodes(lead, id, 'entities', 'value mentionCount'), [
    { value: '203.0.113.5', mentionCount: 2 },
  ])
})

test("an upsert neither reveals nor alters an entity above the writer's clearance, and a cleared reader meets one", async () => {
  const { id, add, lead, senior } = await caseWithTeam(server)
  const value = '203.0.113.5'
  const red = await add(
    'upsertEntity',
    { value, tlp: 'RED', threatScore: 90, notes: ['Informant'] },
    lead,
    'id updatedAt',
  )
  const amber = await add(
    'upsertEntity',
    { value, threatScore: 10, notes: ['Scanner'] },
    senior,
    'id tlp threatScore notes',
  )
  assert.notEqual(amber.id, red.id)
  assert.deepEqual(await find(senior, value, 'id tlp threatScore notes'), [
    { id: amber.id, tlp: 'AMBER', threatScore: 10, notes: ['Scanner'] },
  ])

  const host = await add('upsertEntity', { value: 'web-01', type: 'HOST' }, senior)
  await call(senior, 'addEntityRelation', { fromId: host.id, toId: amber.id, type: 'contacted' })
  await call(senior, 'addFact', { entityId: amber.id, statement: 'It scans port 22' })
  await add(
    'addTimelineEvent',
    { occurredAt: '2026-01-01T00:00:00Z', description: 'Scan', entityIds: [amber.id] },
    senior,
  )
  assert.deepEqual(
    await find(
      lead,
      value,
      'id updatedAt tlp threatScore notes mentionCount facts { totalCount } incomingRelations { totalCount }',
    ),
    [
      {
        ...red,
        tlp: 'RED',
        threatScore: 90,
        notes: ['Scanner', 'Informant'],
        mentionCount: 1,
        facts: { totalCount: 1 },
        incomingRelations: { totalCount: 1 },
      },
    ],
  )
  assert.deepEqual(await nodes(lead, id, 'timeline', 'entities { id }'), [{ entities: [{ id: red.id }] }])
  assert.deepEqual(
    await lead.gql(`{ caseGraph(investigationId: "${id}") { nodes { id } edges { fromId toId } } }`),
    {
      nodes: [{ id: red.id }, host],
      edges: [{ fromId: host.id, toId: red.id }],
    },
  )

  await senior.gql(`mutation { retractEntity(id: "${amber.id}") }`)
  assert.deepEqual(await find(lead, value, 'id notes'), [{ id: red.id, notes: ['Informant'] }])
})

test('lower evidence that names a RED entity gives its readers an entity like any other', async () => {
  const { id, add, lead, senior } = await caseWithTeam(server)
  await add('upsertEntity', { value: '203.0.113.5', tlp: 'RED', threatScore: 90 })
  await add('addEvidence', { content: 'Seen: 203.0.113.5' })
  assert.deepEqual(await nodes(senior, id, 'entities', 'tlp threatScore mentionCount'), [
    { tlp: 'AMBER', threatScore: null, mentionCount: 1 },
  ])
  assert.deepEqual(await nodes(lead, id, 'entities', 'tlp threatScore mentionCount'), [
    { tlp: 'RED', threatScore: 90, mentionCount: 1 },
  ])
})
