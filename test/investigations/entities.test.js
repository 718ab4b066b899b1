import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { storeRelations } from '#src/investigations/entities/relations.js'
import { storeEntities } from '#src/investigations/entities/store-entities.js'
import { startServer } from '../support/server.js'
import { call, caseWithTeam, column, find, nodes, refused, writeAs } from './casework.js'

const server = await startServer()
after(server.close)

const MD5 = 'D41D8CD98F00B204E9800998ECF8427E'
const SPELLINGS = [
  ['MD5', MD5.toLowerCase(), MD5],
  ['DOMAIN', 'evil.example.com', 'Evil.example.com.', 'evil[.]example[.]com'],
  ['DOMAIN', 'xn--bcher-kva.example.com', 'Bücher.example.com'],
  ['IPV6', '2001:db8::1', '2001:0DB8:0000:0000:0000:0000:0000:0001'],
  ['IPV4', '198.51.100.7', '198.51.100[.]7:8080'],
  ['URL', 'https://bad.example.com/x', 'hxxps[://]bad[.]example[.]com/x'],
  ['EMAIL', 'a@example.com', 'a[at]example[.]com'],
  ['URL', 'https://example.net/A'],
  ['URL', 'https://example.net/a'],
]

test('all spellings of a value, also at once, are one entity, and URL paths keep their case', async () => {
  const { id, add, lead } = await caseWithTeam(server)
  for (const [, ...spellings] of SPELLINGS) {
    const stored = await Promise.all(spellings.toReversed().map((value) => add('upsertEntity', { value })))
    for (const [index, value] of spellings.entries())
      assert.deepEqual(await find(lead, value), [stored[index]])
  }
  assert.deepEqual(
    await nodes(lead, id, 'entities', 'type value'),
    SPELLINGS.map(([type, value]) => ({ type, value })),
  )
})

test('an upsert merges details, an update replaces them, and a retraction frees the value', async () => {
  const { add, lead } = await caseWithTeam(server)
  const details = 'type threatScore notes tags enrichment'
  const host = await add('upsertEntity', {
    value: 'WEB-01',
    type: 'HOST',
    threatScore: 20,
    notes: ['DMZ'],
    enrichment: { cmdb: { owner: 'ops' } },
  })
  assert.deepEqual(
    await add(
      'upsertEntity',
      { value: 'web-01', notes: ['Patched', 'DMZ'], tags: ['prod'], enrichment: { edr: true } },
      lead,
      details,
    ),
    {
      type: 'HOST',
      threatScore: 20,
      notes: ['DMZ', 'Patched'],
      tags: ['prod'],
      enrichment: { cmdb: { owner: 'ops' }, edr: true },
    },
  )
  assert.deepEqual(
    await call(
      lead,
      'updateEntity',
      { ...host, value: 'web-02', threatScore: null, notes: ['Moved'], enrichment: null },
      details,
    ),
    {
      type: 'HOST',
      threatScore: null,
      notes: ['Moved'],
      tags: ['prod'],
      enrichment: {},
    },
  )
  assert.deepEqual([await find(lead, 'web-01'), await find(lead, 'WEB-02')], [[], [host]])
  const other = await add('upsertEntity', { value: 'web-03', type: 'HOST' })
  await refused(lead, 'CONFLICT', 'updateEntity', { ...other, value: 'web-02' })
  await lead.gql(`mutation { retractEntity(id: "${host.id}") }`)
  await call(lead, 'updateEntity', { ...other, value: 'web-02' })
})

test('indicators in evidence become entities, and their mentions are counted', async () => {
  const { id, add, lead } = await caseWithTeam(server)
  const prose =
    'She opened invoice.zip, ran setup.py (System.IO, user.name) on 10.0.19041.1 (http://x.example.net/p?q=1).'
  await add('addEvidence', { content: `${prose} It called 203.0.113[.]5, then 203.0.113.5 again.` })
  const second = await add('addEvidence', { content: 'Blocked 203.0.113.5' }, lead, 'id createdAt')
  assert.deepEqual(await nodes(lead, id, 'entities(orderBy: MENTION_COUNT_DESC)', 'value mentionCount'), [
    { value: '203.0.113.5', mentionCount: 2 },
    { value: 'http://x.example.net/p?q=1', mentionCount: 1 },
  ])
  assert.deepEqual(
    await find(lead, '203.0.113.5', 'lastMentionedAt mentions(last: 1) { nodes { evidence { id } } }'),
    [{ lastMentionedAt: second.createdAt, mentions: { nodes: [{ evidence: { id: second.id } }] } }],
  )
})

test("a user's own entities are theirs alone, and a viewer cannot look a value up", async () => {
  const { id, lead, senior, viewer } = await caseWithTeam(server)
  const mine = await call(senior, 'upsertEntity', { value: '192.0.2.1' }, 'id investigation { id }')
  assert.equal(mine.investigation, null)
  assert.deepEqual((await senior.gql('{ myEntities(search: "192.0.2[.]1") { nodes { id } } }')).nodes, [
    { id: mine.id },
  ])
  assert.deepEqual([await find(lead, '192.0.2.1'), await column(senior, id, 'entities', 'id')], [[], []])
  await refused(lead, 'NOT_FOUND', 'updateEntity', { id: mine.id, threatScore: 1 })
  await assert.rejects(find(viewer, '192.0.2.1'), { code: 'FORBIDDEN' })
  await viewer.fails('FORBIDDEN', '{ investigations(filter: { entityValue: "192.0.2.1" }) { totalCount } }')
})

test('a neighbourhood follows typed relations both ways, and never through a hidden entity', async () => {
  const { add, lead, senior } = await caseWithTeam(server)
  const ids = []
  for (const tlp of ['AMBER', 'AMBER', 'AMBER', 'RED', 'AMBER'])
    ids.push((await add('upsertEntity', { value: `192.0.2.${ids.length}`, tlp })).id)
  const relate = (from, to, type = 'Talks to') =>
    call(lead, 'addEntityRelation', { fromId: ids[from], toId: ids[to], type }, 'id type')
  const first = await relate(0, 1)
  for (const [from, to] of [
    [2, 1],
    [2, 0],
    [2, 3],
    [3, 4],
  ])
    await relate(from, to)
  assert.deepEqual(await relate(0, 1, 'talks_to'), { id: first.id, type: 'talks-to' })

  async function around(client, index, more) {
    const graph = await client.gql(
      `{ neighbourhood(entityId: "${ids[index]}", ${more}) { nodes { id } edges { id } truncated } }`,
    )
    return [graph.nodes.map(({ id }) => ids.indexOf(id)), graph.edges.length, graph.truncated]
  }
  assert.deepEqual(await around(lead, 1, 'depth: 1'), [[1, 0, 2], 3, false])
  assert.deepEqual(await around(lead, 1, 'depth: 3'), [[1, 0, 2, 3, 4], 5, false])
  assert.deepEqual(await around(lead, 1, 'depth: 3, limit: 2'), [[1, 0], 1, true])
  assert.deepEqual(await around(senior, 1, 'depth: 5'), [[1, 0, 2], 3, false])
  assert.equal(
    (await call(senior, 'updateEntityRelation', { id: first.id, type: 'scans' }, 'type')).type,
    'scans',
  )
  await senior.gql(`mutation { retractEntityRelation(id: "${first.id}") }`)
  assert.deepEqual(await around(senior, 1, 'depth: 1'), [[1, 2], 1, false])
  await lead.gql(`mutation { retractEntity(id: "${ids[3]}") }`)
  assert.deepEqual(await around(lead, 1, 'depth: 5'), [[1, 2, 0], 2, false])
})

test('a bulk write done twice changes nothing, and later ones merge without lowering a marking', async () => {
  const { id, lead } = await caseWithTeam(server)
  const destination = { investigationId: id }
  const store = (details) =>
    writeAs(server, lead, async (write) => {
      const drafts = Array.from({ length: 600 }, (_, n) => ({ value: `h${n}.example.com`, ...details }))
      const entities = await storeEntities(write, destination, [
        ...drafts,
        { value: 'H0.example.com', notes: ['Twice'] },
      ])
      const relations = await storeRelations(write, destination, [
        { fromId: entities[0].row.id, toId: entities[1].row.id, type: 'indicates' },
      ])
      assert.equal(entities.at(-1).row.id, entities[0].row.id)
      return [entities[0], entities[599], entities[600], relations[0]].map(({ outcome }) => outcome)
    })
  assert.deepEqual(await store({ notes: ['C2'] }), ['created', 'created', 'unchanged', 'created'])
  const cursor = await lead.gql('{ changeCursor }')
  assert.deepEqual(await store({ notes: ['C2'], tlp: 'CLEAR' }), [
    'unchanged',
    'unchanged',
    'unchanged',
    'unchanged',
  ])
  assert.equal(await lead.gql('{ changeCursor }'), cursor)

  assert.deepEqual(
    await store({ tlp: 'RED', tags: ['a"b', 'c,d'], notes: ['Later'], firstSeenAt: new Date(0) }),
    ['updated', 'updated', 'unchanged', 'unchanged'],
  )
  assert.deepEqual(
    await find(lead, 'h0.example.com', 'tlp notes tags firstSeenAt outgoingRelations { nodes { tlp } }'),
    [
      {
        tlp: 'RED',
        notes: ['C2', 'Twice', 'Later'],
        tags: ['a"b', 'c,d'],
        firstSeenAt: '1970-01-01T00:00:00.000Z',
        outgoingRelations: { nodes: [{ tlp: 'RED' }] },
      },
    ],
  )
})
