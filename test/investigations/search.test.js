import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { startServer } from '../support/server.js'
import { call, caseWithTeam, column } from './casework.js'

const server = await startServer()
after(server.close)

const titles = async (client, search, match = 'ALL') =>
  (
    await client.gql(
      'query($search: String, $match: SearchMatch) { investigations(search: $search, match: $match, orderBy: CASE_NUMBER_ASC) { nodes { title } } }',
      { search, match },
    )
  ).nodes.map(({ title }) => title)

const LITERALS = [
  ['%TEMP%', 'Dropper in %TEMP%\\a.exe', 'Dropper in a TEMP folder'],
  ['svc_sql', 'Logon by SVC_SQL failed', 'Logon by svcXsql, or the sql svc'],
  ['C:\\Users', 'Staged in C:\\Users\\Public\\x', 'Staged in C:Users, or C:\\Data\\Users'],
]

test('wildcards and backslashes are taken literally, in titles and in sealed text', async () => {
  const [plain, sealed] = [await caseWithTeam(server), await caseWithTeam(server)]
  for (const text of LITERALS.flatMap(([, ...texts]) => texts)) {
    await plain.open({ title: text })
    await sealed.add('addEvidence', { content: text })
  }
  for (const [search, matching] of LITERALS) {
    assert.deepEqual(await titles(plain.lead, search), [matching])
    assert.deepEqual(await titles(plain.viewer, search), [matching])
    assert.deepEqual(
      await column(sealed.lead, sealed.id, `evidence(search: ${JSON.stringify(search)})`, 'content'),
      [matching],
    )
  }
  for (const wildcard of ['%', '_', '\\'])
    assert.ok(!(await titles(plain.lead, wildcard)).includes('Case'), wildcard)
})

test('a case is found by all or any words, across its fields and its records', async () => {
  const { add, lead, open } = await caseWithTeam(server, {
    title: 'Phishing wave',
    summary: 'Invoices lured the finance team',
    tags: ['q3'],
  })
  await add('addEvidence', { content: 'The link led to evil.example.com' })
  await add('addAction', { description: 'Reset the passwords' })
  await open({ title: 'Lost laptop', summary: 'Left in the finance office' })

  assert.deepEqual(await titles(lead, 'phish invoice EVIL[.]example[.]com password q3 case-0001'), [
    'Phishing wave',
  ])
  assert.deepEqual(await titles(lead, 'finance'), ['Phishing wave', 'Lost laptop'])
  assert.deepEqual(await titles(lead, 'laptop invoice'), [])
  assert.deepEqual(await titles(lead, 'laptop invoice', 'ANY'), ['Phishing wave', 'Lost laptop'])
  assert.deepEqual(await titles(lead, 'left in the office'), ['Lost laptop'])
  assert.equal((await titles(lead, '  ')).length, 2)
})

test("each of a case's lists is searched, within that case alone", async () => {
  const { id, add, lead, open } = await caseWithTeam(server)
  for (const [investigationId, word] of [
    [id, 'mimikatz'],
    [id, 'psexec'],
    [await open(), 'mimikatz'],
  ]) {
    await add('addTimelineEvent', {
      investigationId,
      description: `Ran ${word}`,
      occurredAt: '2026-01-01T00:00:00Z',
    })
    await add('addHypothesis', { investigationId, statement: `It was ${word}` })
    await add('addAction', { investigationId, description: 'Hunt', outcome: `Found ${word}` })
    await add('addDecision', { investigationId, statement: 'Rebuild', rationale: `Because of ${word}` })
    const { id: entityId } = await add('upsertEntity', { investigationId, value: word, type: 'TOOL' })
    await call(lead, 'addFact', { entityId, statement: `${word} is unsigned` })
  }
  for (const list of ['timeline', 'hypotheses', 'actions', 'decisions', 'entities', 'facts']) {
    const count = async (args) => (await column(lead, id, `${list}(${args})`, 'id')).length
    const counts = [
      await count('search: "Mimikatz"'),
      await count('search: "mimikatz psexec"'),
      await count('search: "mimikatz psexec", match: ANY'),
    ]
    assert.deepEqual(counts, [1, 0, 2], list)
  }
})

test('search never matches text that is guarded from the caller, marked above them, or personal', async () => {
  const { id, add, lead, senior, viewer } = await caseWithTeam(server, {
    title: 'Visible',
    summary: 'zebrafish',
  })
  await add('addEvidence', { content: 'okapi' })
  await add('addEvidence', { content: 'narwhal', tlp: 'RED' })
  const session = await call(senior, 'startSession', { investigationId: id })
  await call(senior, 'appendMessages', {
    sessionId: session.id,
    messages: [{ role: 'USER', content: 'Is 192.0.2.77 involved?' }],
  })

  const found = async (client) => {
    const words = ['visible', 'zebrafish', 'okapi', 'narwhal', '192.0.2.77']
    const results = await Promise.all(words.map((word) => titles(client, word)))
    return words.filter((_, index) => results[index].length > 0)
  }
  assert.deepEqual(await found(lead), ['visible', 'zebrafish', 'okapi', 'narwhal'])
  assert.deepEqual(await found(senior), ['visible', 'zebrafish', 'okapi'])
  assert.deepEqual(await found(viewer), ['visible'])
  assert.deepEqual(await column(viewer, id, 'evidence(search: "okapi")', 'id'), [])
})
