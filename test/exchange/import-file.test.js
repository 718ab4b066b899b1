import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { startServer } from '../support/server.js'
import { changesIn, entitiesOf, exportOf, fileInput, IMPORT, importInto, OPEN, openCase } from './api.js'
import {
  bundle,
  bytesOf,
  indicator,
  mispEvent,
  stix,
  suricataAlert,
  TLP_IDS,
  workbook,
  zip,
} from './files.js'

const server = await startServer()
after(server.close)
const { admin, user } = await server.tenant()

const TOTALS =
  'query($id: ID!) { investigation(id: $id) { entities { totalCount } timeline { totalCount } evidence { totalCount } } }'
const totalsOf = async (id) =>
  Object.values(await admin.gql(TOTALS, { id })).map(({ totalCount }) => totalCount)
const manyDomains = (count) =>
  `domain,note\n${Array.from({ length: count }, (_, at) => `h${at}.example.com,Seen in mail`).join('\n')}`

test('a dry run reports what the import then does, and the same file again adds nothing', async () => {
  const id = await openCase(admin, { tlp: 'CLEAR' })
  const preview = await importInto(admin, id, mispEvent, { dryRun: true })
  assert.deepEqual(await totalsOf(id), [0, 0, 0])
  const report = await importInto(admin, id, mispEvent)
  assert.deepEqual({ ...preview, dryRun: false }, report)
  assert.deepEqual(changesIn(report), {
    entitiesCreated: 6,
    relationsCreated: 2,
    timelineEventsCreated: 1,
    evidenceCreated: 1,
  })
  const again = await importInto(admin, id, mispEvent)
  assert.deepEqual([changesIn(again), again.unchanged, await totalsOf(id)], [{}, 10, [6, 1, 1]])
})

test('one file imported twice at once is stored once', async () => {
  const id = await openCase(admin)
  const reports = await Promise.all([1, 2].map(() => importInto(admin, id, suricataAlert)))
  assert.deepEqual(reports.map(({ entitiesCreated }) => entitiesCreated).sort(), [0, 4])
  assert.deepEqual(await totalsOf(id), [4, 1, 1])
})

test("a report's sources do not become entities by way of its evidence", async () => {
  const id = await openCase(admin)
  await importInto(admin, id, 'See [the post](https://blog.example.org/a). It calls bad[.]example.com.', {
    filename: 'a.md',
  })
  assert.deepEqual(await entitiesOf(admin, id), ['DOMAIN bad.example.com AMBER'])
  const { evidence } = await admin.gql(
    'query($id: ID!) { investigation(id: $id) { evidence { nodes { source origin } } } }',
    { id },
  )
  assert.deepEqual(evidence.nodes, [{ source: 'a.md', origin: 'IMPORT' }])
})

test('a marking is raised by a file or by the option, and is never lowered', async () => {
  const id = await openCase(admin, { tlp: 'CLEAR' })
  await importInto(admin, id, 'ip,tlp\n192.0.2.1,GREEN\n192.0.2.2,RED\n192.0.2.3,')
  const report = await importInto(admin, id, 'ip,tlp\n192.0.2.1,RED\n192.0.2.2,CLEAR\n192.0.2.4,CLEAR', {
    tlp: 'GREEN',
  })
  assert.deepEqual(changesIn(report), { entitiesCreated: 1, entitiesUpdated: 1 })
  assert.deepEqual(await entitiesOf(admin, id), [
    'IPV4 192.0.2.1 RED',
    'IPV4 192.0.2.2 RED',
    'IPV4 192.0.2.3 AMBER',
    'IPV4 192.0.2.4 GREEN',
  ])
})

const paragraph = (text) => `<w:p><w:r><w:t>${text}</w:t></w:r></w:p>`
const MARKED_ELSEWHERE = {
  "a Word report's page header": zip({
    'word/document.xml': paragraph('It calls 192.0.2.1'),
    'word/header1.xml': paragraph('TLP:RED'),
  }),
  "a sheet's name": workbook({ 'IOCs TLP-RED': [['ip'], ['192.0.2.1']] }),
  "a sheet's page header": workbook(
    { IOCs: [['ip'], ['192.0.2.1']] },
    '<headerFooter><oddHeader>&amp;C&amp;KFF0000TLP:RED</oddHeader></headerFooter>',
  ),
  "a timeline's tags": 'time,event,tags\n2026-03-04T10:00:00Z,Called 192.0.2.1,"c2, tlp:red"',
  'the feed around a list of indicators': { TLP: 'Red.', indicators: [{ indicator: '192.0.2.1' }] },
  'the response around a list of alerts': { tags: ['tlp:red'], alerts: [{ src_ip: '192.0.2.1' }] },
}

for (const [place, file] of Object.entries(MARKED_ELSEWHERE)) {
  test(`a marking in ${place} holds`, async () => {
    const id = await openCase(admin)
    await importInto(admin, id, file)
    assert.deepEqual(await entitiesOf(admin, id), ['IPV4 192.0.2.1 RED'])
  })
}

test('raising imported evidence raises what was taken from it alone', async () => {
  const id = await openCase(admin)
  await importInto(admin, id, 'Our informant is at 198.51.100.9')
  const alerts = ['192.0.2.1', '192.0.2.2'].map((src_ip) =>
    JSON.stringify({ ...suricataAlert, src_ip, http: {} }),
  )
  await importInto(admin, id, alerts.join('\n'))
  const { evidence } = JSON.parse((await exportOf(admin, id, 'JSON')).content)
  for (const { id } of evidence.slice(0, 2)) {
    await admin.gql(`mutation { raiseEvidenceMarking(id: "${id}", tlp: RED) { id } }`)
  }
  assert.deepEqual(await entitiesOf(admin, id), [
    'IPV4 192.0.2.1 RED',
    'IPV4 192.0.2.2 AMBER',
    'IPV4 198.51.100.9 RED',
    'IPV4 203.0.113.5 AMBER',
  ])
  const { timeline } = JSON.parse((await exportOf(admin, id, 'JSON')).content)
  assert.deepEqual(
    timeline.map(({ tlp }) => tlp),
    ['RED', 'AMBER'],
  )
})

test("what is marked above the importer's clearance is skipped and named, and so is what points at it", async () => {
  const senior = await user('SENIOR_ANALYST', 'AMBER')
  const id = await openCase(senior)
  const [open, secret] = [
    indicator(1, "[ipv4-addr:value = '192.0.2.1']"),
    stix('malware', 1, { name: 'Heron', object_marking_refs: [TLP_IDS.red] }),
  ]
  const link = stix('relationship', 1, { source_ref: open.id, target_ref: secret.id })
  const { warnings } = await importInto(senior, id, bundle(open, secret, link))
  assert.deepEqual(
    warnings.map(({ location }) => location),
    [secret.id, link.id],
  )
  assert.match(warnings[0].message, /RED.*clearance/)
  assert.deepEqual(await entitiesOf(admin, id), ['IPV4 192.0.2.1 AMBER'])
})

test('an import that fails part of the way stores nothing', async () => {
  const investigationId = await openCase(admin)
  const notes = Array.from({ length: 1000 }, (_, at) => `full.example.com,Note ${at}`)
  await importInto(admin, investigationId, ['domain,note', ...notes].join('\n'))
  const file = `${manyDomains(300)}\nfull.example.com,One note too many`
  await admin.fails('LIMIT_EXCEEDED', IMPORT, fileInput(file, { investigationId }))
  assert.deepEqual(await totalsOf(investigationId), [1, 0, 0])
})

test('texts that are too long for a record are kept or named, and do not fail the file', async () => {
  const id = await openCase(admin)
  const file = `type,value,tags,note\nurl,http://example.com/${'a'.repeat(20_000)},,\nip,192.0.2.1,${'t'.repeat(300)},${'n'.repeat(9000)}`
  const report = await importInto(admin, id, file)
  assert.deepEqual(changesIn(report), { entitiesCreated: 1, evidenceCreated: 1 })
  assert.deepEqual(
    report.warnings.map(({ location }) => location),
    ['row 2', 'row 3'],
  )
})

test('only the team may import, and a wrong input is named', async () => {
  const investigationId = await openCase(admin)
  const file = fileInput('192.0.2.1', { investigationId })
  await (await user('ANALYST')).fails('FORBIDDEN', IMPORT, file)
  await (await user('SENIOR_ANALYST')).fails('NOT_FOUND', IMPORT, file)
  for (const [input, cause] of [
    [{}, /contentBase64/],
    [{ contentBase64: 'not base64!' }, /base64/],
    [{ contentBase64: 'MQ==', timeZone: 'Nowhere' }, /timeZone/],
    [{ contentBase64: bytesOf(`{"a":"${'b'.repeat(50_000)}`).toString('base64') }, /never ends/],
  ]) {
    assert.match(
      (await admin.fails('BAD_USER_INPUT', IMPORT, { input: { investigationId, ...input } })).message,
      cause,
    )
  }
})

test('takes a multipart upload', async () => {
  const investigationId = await openCase(admin)
  const form = new FormData()
  form.set(
    'operations',
    JSON.stringify({ query: IMPORT, variables: { input: { investigationId, file: null } } }),
  )
  form.set('map', '{"0":["variables.input.file"]}')
  form.set('0', new Blob([workbook({ IOCs: [['domain'], ['bad.example.com']] })]), 'list.xlsx')
  const response = await fetch(`${server.url}/graphql`, {
    method: 'POST',
    headers: { authorization: `Bearer ${admin.key}` },
    body: form,
  })
  assert.equal((await response.json()).data.importFile.format, 'XLSX')
  assert.deepEqual(await entitiesOf(admin, investigationId), ['DOMAIN bad.example.com AMBER'])
})

test('an alert opens a case once, and a dry run opens none', async () => {
  const { admin: lead, user: colleague } = await server.tenant()
  const preview = await lead.gql(OPEN, fileInput(suricataAlert, { dryRun: true }))
  assert.deepEqual([preview.investigation, preview.entitiesCreated], [null, 4])
  assert.equal((await lead.gql('{ investigations { totalCount } }')).totalCount, 0)

  const { investigation, investigationCreated } = await lead.gql(OPEN, fileInput(suricataAlert))
  assert.deepEqual(
    [investigation.title, investigation.severity, investigationCreated],
    ['Beacon to a known server', 'HIGH', true],
  )
  const { timeline } = await lead.gql(
    'query($id: ID!) { investigation(id: $id) { timeline { nodes { occurredAt type } } } }',
    investigation,
  )
  assert.deepEqual(timeline.nodes, [{ occurredAt: '2026-03-04T10:15:00.123Z', type: 'ALERT' }])

  const again = await lead.gql(OPEN, fileInput(suricataAlert))
  assert.deepEqual(
    [again.investigation.id, again.investigationCreated, changesIn(again)],
    [investigation.id, false, {}],
  )
  const outsider = await (await colleague('SENIOR_ANALYST')).gql(OPEN, fileInput(suricataAlert))
  assert.equal(outsider.investigationCreated, true)
})

test("a case takes its file's marking, since its title comes from the file", async () => {
  const { investigation } = await admin.gql(OPEN, fileInput({ ...mispEvent, Tag: [{ name: 'tlp:red' }] }))
  assert.deepEqual([investigation.title, investigation.tlp], ['Invoice lure', 'RED'])
})

test("an ATT&CK bundle becomes the organisation's knowledge, once", async () => {
  const external_references = [{ source_name: 'mitre-attack', external_id: 'T1566' }]
  const file = bundle(
    stix('attack-pattern', 1, { name: 'Phishing', description: 'Lures sent by mail.', external_references }),
  )
  const id = await openCase(admin)
  assert.deepEqual(changesIn(await importInto(admin, id, file)), { knowledgeCreated: 1 })
  assert.deepEqual(changesIn(await importInto(admin, id, file)), {})
  const { hits } = await (await user('ANALYST')).gql(
    '{ recall(input: { query: "lures", kinds: [KNOWLEDGE] }) { hits { text } } }',
  )
  assert.match(hits[0].text, /Lures sent by mail/)
})

const PROGRESS = 'subscription($importId: ID!) { importProgress(importId: $importId) { stage done total } }'

for (const transport of ['ws', 'sse']) {
  test(`progress rises to the total and ends, over ${transport}`, async () => {
    const importId = `progress-${transport}`
    const following = admin.subscribe(PROGRESS, { importId }, transport).collect()
    await importInto(admin, await openCase(admin), manyDomains(600), { importId })
    const events = await following
    assert.deepEqual(
      [events[0].stage, events.at(-1)],
      ['READING', { stage: 'COMPLETED', done: 600, total: 600 }],
    )
    assert.ok(events.some(({ done }) => done > 0 && done < 600))
  })
}

test("a failed import ends its progress, which is its own user's alone", async () => {
  const other = await user('SENIOR_ANALYST')
  await admin.fails(
    'BAD_USER_INPUT',
    IMPORT,
    fileInput('%PDF-1.7', { investigationId: await openCase(admin), importId: 'shared' }),
  )
  await importInto(other, await openCase(other), '192.0.2.1', { importId: 'shared' })
  const lastStage = async (client) =>
    (await client.subscribe(PROGRESS, { importId: 'shared' }).collect()).at(-1).stage
  assert.deepEqual([await lastStage(admin), await lastStage(other)], ['FAILED', 'COMPLETED'])
  await assert.rejects((await user('VIEWER')).subscribe(PROGRESS, { importId: 'shared' }).next(), {
    code: 'FORBIDDEN',
  })
})
