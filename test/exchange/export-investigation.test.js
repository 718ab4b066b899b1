import assert from 'node:assert/strict'
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { after, test } from 'node:test'
import { eventually } from '../support/eventually.js'
import { runCli } from '../support/process.js'
import { startServer } from '../support/server.js'
import { changesIn, EXPORT, entitiesOf, exportOf, importInto, openCase } from './api.js'
import { mispEvent, SHA256, suricataAlert } from './files.js'

const FORMATS = ['STIX', 'MISP', 'ENTITIES_CSV', 'TIMELINE_CSV', 'MARKDOWN', 'JSON']

const server = await startServer()
after(server.close)
const { admin, user } = await server.tenant()
const [analyst, viewer, outsider] = [
  await user('ANALYST'),
  await user('VIEWER', 'RED'),
  await user('ANALYST'),
]
const id = await openCase(admin, {
  title: '<b>Lure</b>',
  summary: 'A quiet summary',
  tlp: 'GREEN',
  memberIds: [analyst.id, viewer.id],
})
await importInto(admin, id, mispEvent)
await importInto(admin, id, suricataAlert)
await importInto(admin, id, 'type,value,notes\nfilename,"=cmd|\' /c calc\'!A1","One, ""two""\r\nthree"')
const add = (field, type, input) =>
  admin.gql(`mutation($input: ${type}!) { ${field}(input: $input) { id } }`, {
    input: { investigationId: id, ...input },
  })
await add('addHypothesis', 'AddHypothesisInput', { statement: 'A quiet hypothesis' })
await add('addTimelineEvent', 'AddTimelineEventInput', {
  occurredAt: '2026-03-01T00:00:00Z',
  description: 'A secret meeting',
  tlp: 'RED',
})
await add('addTimelineEvent', 'AddTimelineEventInput', {
  occurredAt: '2026-03-02T00:00:00Z',
  description: 'A quiet, "odd"\nmorning',
})

for (const format of ['STIX', 'MISP', 'ENTITIES_CSV']) {
  test(`${format} imports again with the same entities and markings, and is the same each time`, async () => {
    const { content, tlp } = await exportOf(admin, id, format)
    const copy = await openCase(admin, { tlp: 'CLEAR' })
    await importInto(admin, copy, content)
    assert.deepEqual(await entitiesOf(admin, copy), await entitiesOf(admin, id))
    assert.equal((await importInto(admin, id, content, { dryRun: true })).entitiesCreated, 0)
    assert.deepEqual([tlp, (await exportOf(admin, id, format)).content], ['RED', content])
  })
}

test('CSV with commas, quotes and line breaks in its cells imports again as the same records', async () => {
  const copy = await openCase(admin, { tlp: 'CLEAR' })
  for (const format of ['ENTITIES_CSV', 'TIMELINE_CSV']) {
    const { content } = await exportOf(admin, id, format)
    await importInto(admin, copy, content)
    const rows = (csv) => csv.split(/[\r\n]+/).sort()
    assert.deepEqual(rows((await exportOf(admin, copy, format)).content), rows(content))
  }
  assert.match((await exportOf(admin, copy, 'ENTITIES_CSV')).content, /,'=cmd.*"One, ""two""\r\nthree"/)
})

test("a case's own timeline adds nothing to it, also the events that were typed in", async () => {
  const report = await importInto(admin, id, (await exportOf(admin, id, 'TIMELINE_CSV')).content, {
    dryRun: true,
  })
  assert.equal(changesIn(report).timelineEventsCreated, undefined)
})

test("a timeline's entities come back with their own markings, above or below their event's", async () => {
  const [original, copy] = [await openCase(admin, { tlp: 'CLEAR' }), await openCase(admin, { tlp: 'CLEAR' })]
  const entityIds = []
  for (const [at, tlp] of ['GREEN', 'AMBER', 'RED'].entries()) {
    const entity = { investigationId: original, value: `192.0.2.${at}`, tlp }
    entityIds.push((await add('upsertEntity', 'UpsertEntityInput', entity)).id)
  }
  const event = {
    investigationId: original,
    occurredAt: '2026-03-01T00:00:00Z',
    description: 'Met',
    entityIds,
  }
  await add('addTimelineEvent', 'AddTimelineEventInput', event)
  await importInto(admin, copy, (await exportOf(admin, original, 'TIMELINE_CSV')).content)
  assert.deepEqual(await entitiesOf(admin, copy), await entitiesOf(admin, original))
})

test('a case of several pages, read and written on threads, leaves whole and in order', async () => {
  const large = await openCase(admin)
  const rows = Array.from(
    { length: 450 },
    (_, at) => `2026-03-01T00:00:00.000Z,Step ${at} ${'of many '.repeat(8)}.`,
  )
  const file = ['time,event', ...rows].join('\n')
  await importInto(admin, large, file)
  await importInto(admin, large, 'time,event\n2026-03-01T00:00:00.000Z,The last step')
  const { timeline } = JSON.parse((await exportOf(admin, large, 'JSON')).content)
  assert.deepEqual(
    timeline.map(({ occurredAt, description }) => `${occurredAt},${description}`),
    [...rows, '2026-03-01T00:00:00.000Z,The last step'],
  )
  assert.deepEqual(changesIn(await importInto(admin, large, file)), {})
})

for (const format of FORMATS) {
  test(`${format} holds nothing above a clearance or a ceiling, and no guarded text for a viewer`, async () => {
    const secrets = new RegExp(`${SHA256}|invoice|secret meeting`)
    assert.match((await exportOf(admin, id, format)).content, secrets)
    for (const file of [await exportOf(analyst, id, format), await exportOf(admin, id, format, 'AMBER')]) {
      assert.doesNotMatch(file.content, /invoice\.zip|secret meeting|TLP:RED/i)
      assert.ok(!file.content.includes(SHA256))
      assert.match(file.content, /203\W+0\W+113/)
      assert.deepEqual([file.tlp, file.textWithheld], ['AMBER', false])
    }
    const guarded = await exportOf(viewer, id, format)
    assert.doesNotMatch(guarded.content, /quiet|secret|example|203\W+0\W+113|Panel|Beacon|connects-to/)
    assert.equal(guarded.textWithheld, true)
  })
}

test('a report is defanged and escaped', async () => {
  const { content, filename } = await exportOf(admin, id, 'MARKDOWN')
  assert.match(filename, /^CASE-\d+\.md$/)
  assert.match(content, /^# CASE-\d+: &lt;b&gt;Lure/)
  assert.ok(
    content.includes('`hxxp[://]c2[.]example[.]net/gate.php`') && content.includes('A quiet hypothesis'),
  )
  assert.doesNotMatch(content, /203\.0\.113|example\.(?:net|com)/)
})

test('an export is refused outside the team and below the marking of the case, and is journalled', async () => {
  await outsider.fails('NOT_FOUND', EXPORT, { id, format: 'JSON' })
  assert.match(
    (await admin.fails('BAD_USER_INPUT', EXPORT, { id, format: 'JSON', maxTlp: 'CLEAR' })).message,
    /GREEN/,
  )
  await eventually(async () => {
    const { nodes } = await admin.gql(
      '{ auditLog(first: 100, filter: { operation: [EXPORT] }) { nodes { resourceId success } } }',
    )
    assert.deepEqual(
      new Set(
        nodes
          .map(({ resourceId, success }) => `${resourceId === id} ${success}`)
          .filter((entry) => entry.startsWith('true')),
      ),
      new Set(['true true', 'true false']),
    )
  })
})

test('the commands import into a new case and export it by its number', async (t) => {
  const folder = await mkdtemp(join(tmpdir(), 'casemind-'))
  t.after(() => rm(folder, { recursive: true }))
  const [source, target] = [join(folder, 'list.csv'), join(folder, 'out.csv')]
  const casemind = (...args) => runCli(args, { CASEMIND_URL: server.url, CASEMIND_KEY: admin.key })
  await writeFile(source, 'type;value\nip;192.0.2.77\nip;oops\n')

  const imported = await casemind('import', source, '--new-case', '--tlp', 'amber+strict')
  assert.match(imported.stdout, /Imported CSV into a new case, CASE-\d+.*Entities: 1 new.*row 3: "oops"/s)
  const [number] = /CASE-\d+/.exec(imported.stdout)
  assert.equal(JSON.parse((await casemind('import', source, '--case', number, '--json')).stdout).unchanged, 1)
  assert.equal((await casemind('export', number, '--format', 'entities-csv', '-o', target)).code, 0)
  assert.match(await readFile(target, 'utf8'), /IPV4,192\.0\.2\.77,TLP:AMBER\+STRICT/)
  assert.equal((await casemind('import', source)).code, 2)
})
