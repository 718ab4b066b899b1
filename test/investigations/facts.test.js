import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { startServer } from '../support/server.js'
import { call, caseWithTeam, column, moment, nodes, refused } from './casework.js'

const server = await startServer()
after(server.close)

const day = (number) => `2026-03-0${number}T00:00:00.000Z`

async function hostInCase() {
  const team = await caseWithTeam(server)
  const { id: entityId } = await team.add('upsertEntity', { value: 'web-01', type: 'HOST' })
  const state = (statement, more, client = team.lead) =>
    call(client, 'addFact', { entityId, statement, ...more })
  const facts = (args = 'first: 50', client = team.lead) =>
    column(client, team.id, `facts(${args})`, 'statement')
  const owner = (name, from, more) => state(name, { key: 'owner', validFrom: day(from), ...more })
  return { ...team, entityId, state, facts, owner }
}

test('two facts about one entity both stay true', async () => {
  const { state, facts } = await hostInCase()
  await state('web-01 runs nginx')
  await state('web-01 contacted 203.0.113.5')
  await state('web-01 is in Oslo', { key: 'location' })
  await state('web-01 belongs to Sales', { key: 'owner' })
  assert.equal((await facts()).length, 4)
})

test('the same fact twice, also at once, is one, with both sources and the higher confidence', async () => {
  const { id, lead, state } = await hostInCase()
  const first = await state('web-01 runs nginx', { source: 'scan', confidence: 0.5 })
  const before = await moment()
  const again = await Promise.all(
    [1, 2].map(() => state('Web-01  runs nginx.', { source: 'CMDB', confidence: 0.9 })),
  )
  assert.deepEqual(again, [first, first])
  const shown = (args) => nodes(lead, id, `facts(${args})`, 'confidence reports { source }')
  assert.deepEqual(await shown('history: true'), [
    { confidence: 0.9, reports: [{ source: 'scan' }, { source: 'CMDB' }] },
  ])
  assert.deepEqual(await shown(`asOf: "${before}"`), [{ confidence: 0.5, reports: [{ source: 'scan' }] }])
})

test('only a newer fact with the same key supersedes, whatever the order of learning', async () => {
  const { id, lead, facts, owner } = await hostInCase()
  await owner('Sales', 1)
  await owner('Finance', 5, { key: 'Owner' })
  await owner('Legal', 3)
  assert.deepEqual(await facts(), ['Finance'])
  assert.deepEqual(await facts(`validAt: "${day(4)}"`), ['Legal'])
  assert.deepEqual(
    await nodes(lead, id, 'facts(history: true)', 'statement validTo supersededBy { statement }'),
    [
      { statement: 'Sales', validTo: day(3), supersededBy: { statement: 'Legal' } },
      { statement: 'Legal', validTo: day(5), supersededBy: { statement: 'Finance' } },
      { statement: 'Finance', validTo: null, supersededBy: null },
    ],
  )
  await owner('Sales', 7)
  assert.deepEqual(await facts('history: true, filter: { keys: ["OWNER"] }'), [
    'Sales',
    'Legal',
    'Finance',
    'Sales',
  ])
})

test('asOf gives what was known then, through late news, corrections and retractions', async () => {
  const { id, lead, facts, owner } = await hostInCase()
  const monday = await moment()
  await owner('Sales', 1)
  const tuesday = await moment()
  const wrong = await owner('Finanse', 3)
  const wednesday = await moment()
  const right = await call(lead, 'correctFact', { ...wrong, statement: 'Finance' })
  const thursday = await moment()
  await lead.gql(`mutation { retractFact(id: "${right.id}") }`)

  const known = await Promise.all(
    [monday, tuesday, wednesday, thursday].map((time) => facts(`asOf: "${time}"`)),
  )
  assert.deepEqual(known, [[], ['Sales'], ['Finanse'], ['Finance']])
  assert.deepEqual(await facts(), ['Sales'])
  assert.deepEqual(await facts(`asOf: "${wednesday}", validAt: "${day(2)}"`), ['Sales'])
  assert.deepEqual(await nodes(lead, id, `facts(asOf: "${tuesday}")`, 'validTo'), [{ validTo: null }])
})

test('a fact that has ended holds only at its own time', async () => {
  const { entityId, lead, state, facts } = await hostInCase()
  await state('web-01 was offline', { validFrom: day(1), validTo: day(3) })
  assert.deepEqual(
    [await facts(), await facts(`validAt: "${day(2)}"`), await facts(`validAt: "${day(3)}"`)],
    [[], ['web-01 was offline'], []],
  )
  await refused(lead, 'BAD_USER_INPUT', 'addFact', {
    entityId,
    statement: 'x',
    validFrom: day(3),
    validTo: day(1),
  })
})

test('a RED fact supersedes only for those who may see it', async () => {
  const { id, senior, viewer, facts, owner } = await hostInCase()
  await owner('Sales', 1)
  await owner('Informant', 3, { tlp: 'RED' })
  assert.deepEqual(await facts(), ['Informant'])
  assert.deepEqual(await nodes(senior, id, 'facts', 'statement validTo supersededBy { id }'), [
    { statement: 'Sales', validTo: null, supersededBy: null },
  ])
  await owner('Finance', 5)
  assert.deepEqual([await facts(), await facts('first: 50', senior)], [['Finance'], ['Finance']])
  assert.deepEqual(await facts(`validAt: "${day(4)}"`, senior), ['Sales'])
  await assert.rejects(column(viewer, id, 'facts(filter: { keys: ["owner"] })', 'id'), { code: 'FORBIDDEN' })
})

test('recall leaves out a superseded fact, and finds it again when its successor is retracted', async () => {
  const { lead, owner } = await hostInCase()
  const recalled = async () =>
    (await lead.gql('{ recall(input: { query: "web-01 belongs", kinds: [FACT] }) { hits { id } } }')).hits
  const [old, newer] = [
    await owner('web-01 belongs to Sales', 1),
    await owner('web-01 belongs to Finance', 2),
  ]
  assert.deepEqual(await recalled(), [newer])
  await lead.gql(`mutation { retractFact(id: "${newer.id}") }`)
  assert.deepEqual(await recalled(), [old])
})
