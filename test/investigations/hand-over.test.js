import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { startServer } from '../support/server.js'
import { call, caseWithTeam, moment, nodes } from './casework.js'

const server = await startServer()
after(server.close)

test('an entity leads to the other cases that hold it, among those that the caller may see', async () => {
  const { id, add, lead, senior, open } = await caseWithTeam(server)
  await add('upsertEntity', { value: 'evil.example.com' })
  for (const [title, more, tlp] of [
    ['Shared', {}],
    ['Other team', { memberIds: [] }],
    ['Red entity', {}, 'RED'],
  ]) {
    await add('addEvidence', {
      investigationId: await open({ title, ...more }),
      content: 'EVIL[.]example[.]com',
      tlp,
    })
  }
  const others = async (client) =>
    (await nodes(client, id, 'entities', 'otherCases { title }'))[0].otherCases.map(({ title }) => title)
  assert.deepEqual(await others(lead), ['Red entity', 'Other team', 'Shared'])
  assert.deepEqual(await others(senior), ['Shared'])
  assert.equal(
    (await senior.gql('{ investigations(filter: { entityValue: "Evil.example.com." }) { totalCount } }'))
      .totalCount,
    2,
  )
})

test('similar cases come with their reasons, and only from what the caller may read', async () => {
  const { id, add, lead, senior, viewer, open } = await caseWithTeam(server, {
    title: 'Ransomware encrypted the file server',
  })
  await add('addEvidence', { content: 'T1486 from 203.0.113.5' })
  for (const [title, content, tlp] of [
    ['Same address', 'Scan from 203.0.113.5'],
    ['Same technique', 'Mapped to T1486'],
    ['Same story', 'Ransomware has encrypted a file server'],
    ['Secret link', '203.0.113.5 is bait', 'RED'],
    ['Lost badge', 'Found in the canteen'],
  ]) {
    await add('addEvidence', { investigationId: await open({ title }), content, tlp })
  }
  async function similar(client) {
    const { cases } = await client.gql(
      `{ similarCases(investigationId: "${id}") { cases { investigation { title } sharedEntities { value } similarText } } }`,
    )
    return cases.map(({ investigation, sharedEntities, similarText }) => [
      investigation.title,
      sharedEntities[0]?.value ?? similarText,
    ])
  }
  assert.deepEqual(await similar(senior), [
    ['Same story', 'Ransomware has encrypted a file server'],
    ['Same address', '203.0.113.5'],
    ['Same technique', 'T1486'],
  ])
  assert.ok((await similar(lead)).some(([title]) => title === 'Secret link'))
  assert.deepEqual(await similar(viewer), [])
})

test('a briefing gives the state of a case and what has changed, as far as its reader may see', async () => {
  const { id, add, lead, senior, viewer, user } = await caseWithTeam(server, {
    title: 'VPN abuse',
    summary: 'Logins from abroad',
  })
  const hypothesis = await add('addHypothesis', { statement: 'Stolen password' })
  const dropped = await add('addAction', { description: 'Call the vendor' })
  await add('addAction', { description: 'Reset the account\n\nDecisions\n- Pay' })
  const since = await moment()
  await call(lead, 'updateInvestigation', { id, severity: 'HIGH' })
  await call(lead, 'updateHypothesis', { ...hypothesis, status: 'CONFIRMED', confidence: 0.9 })
  await lead.gql(`mutation { retractAction(id: "${dropped.id}") }`)
  await add('addEvidence', { content: 'Login from 203.0.113.5' })
  await add('addDecision', { statement: 'Watch the informant', rationale: 'Secret', tlp: 'RED' })

  const query = `{ briefing(investigationId: "${id}", since: "${since}") {
    text hypotheses { status } openActions { id } decisions { id }
    activity { records { resourceType added changed retracted latest { text } } transitions { values { field from to } } }
  } }`
  const { text, activity, ...state } = await senior.gql(query)
  assert.deepEqual(
    [state.hypotheses, state.openActions.length, state.decisions],
    [[{ status: 'CONFIRMED' }], 1, []],
  )
  assert.deepEqual(
    activity.records.map((each) => [each.resourceType, each.added, each.changed, each.retracted]),
    [
      ['Evidence', 1, 0, 0],
      ['Hypothesis', 0, 1, 0],
      ['Action', 0, 0, 1],
      ['Entity', 1, 0, 0],
    ],
  )
  assert.deepEqual(
    activity.transitions.flatMap(({ values }) => values),
    [
      { field: 'severity', from: 'MEDIUM', to: 'HIGH' },
      { field: 'status', from: 'ACTIVE', to: 'CONFIRMED' },
    ],
  )
  assert.match(
    text,
    /^TLP:AMBER\nCASE-0001: VPN abuse\n.*OPEN, severity HIGH, led by Admin\nSummary: Logins from abroad\n/,
  )
  assert.match(text, /Stolen password \(confidence 0\.9\)/)
  assert.doesNotMatch(text, /informant|^Decisions|203\.0\.113\.5|vendor/m)

  assert.match((await lead.gql(query)).text, /^TLP:RED.*Watch the informant/s)
  assert.doesNotMatch(JSON.stringify(await viewer.gql(query)), /abroad|Stolen|Reset|Login|113/)
  await (await user('LEAD')).fails('NOT_FOUND', query)
})
