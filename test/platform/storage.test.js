import assert from 'node:assert/strict'
import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { after, test } from 'node:test'
import { packageFile } from '#src/platform/package-root.js'
import { startServer } from '../support/server.js'

const server = await startServer()
after(server.close)

const ADD_EVIDENCE = 'mutation($input: AddEvidenceInput!) { addEvidence(input: $input) { id } }'
const EVIDENCE = 'query($id: ID!) { investigation(id: $id) { evidence { nodes { content } } } }'

async function caseWith(...contents) {
  const { admin, id: tenantId } = await server.tenant()
  const { id } = await admin.gql('mutation { createInvestigation(input: { title: "Storage" }) { id } }')
  const ids = []
  for (const content of contents)
    ids.push((await admin.gql(ADD_EVIDENCE, { input: { investigationId: id, content } })).id)
  return { admin, tenantId, id, ids }
}

test('sealed text copied onto another row does not open, and the failure is masked on every transport', async () => {
  const { admin, id, ids } = await caseWith('first text', 'second text')
  await server.services.pool.query(
    'UPDATE "Evidence" SET sealed = (SELECT sealed FROM "Evidence" WHERE id = $1) WHERE id = $2',
    ids,
  )
  const masked = { code: 'INTERNAL', message: 'Something went wrong on the server. Its log has the cause.' }
  const { data } = await admin.raw(EVIDENCE, { id })
  assert.deepEqual(data.investigation.evidence.nodes, [{ content: 'first text' }, { content: null }])
  await assert.rejects(admin.gql(EVIDENCE, { id }), masked)
  for (const transport of ['ws', 'sse'])
    await assert.rejects(admin.subscribe(EVIDENCE, { id }, transport).next(), masked)
  await server.services.pool.query('DELETE FROM "Evidence" WHERE id = $1', [ids[1]])
})

test('writes at once, some of them refused, leave a journal with no gap and one entry for each row', async () => {
  const { admin, tenantId, id } = await caseWith()
  const attempts = Array.from({ length: 30 }, (_, index) =>
    admin.raw(ADD_EVIDENCE, {
      input: { investigationId: index % 3 ? id : tenantId, content: `note ${index}` },
    }),
  )
  const written = (await Promise.all(attempts)).flatMap(({ data }) => data?.addEvidence.id ?? [])
  await server.services.journal.flush()

  const entries = await server.services.db.journalEntry.findMany({
    where: { tenantId },
    orderBy: { seq: 'asc' },
  })
  assert.deepEqual(
    entries.map(({ seq }) => seq),
    entries.map((_, index) => index + 1),
  )
  const created = entries.filter(
    ({ resourceType, action }) => resourceType === 'Evidence' && action === 'CREATED',
  )
  assert.deepEqual(created.map(({ resourceId }) => resourceId).sort(), written.sort())
  assert.equal(written.length, 20)
  assert.equal(entries.filter(({ success }) => !success).length, 10)
})

test('migrations are recorded as Prisma records them, and a database from a newer release is refused', async () => {
  const { rows } = await server.services.pool.query('SELECT * FROM _prisma_migrations')
  assert.ok(rows.length > 0)
  for (const { migration_name: name, checksum, finished_at: finishedAt } of rows) {
    const sql = readFileSync(packageFile(`prisma/migrations/${name}/migration.sql`))
    assert.equal(checksum, createHash('sha256').update(sql).digest('hex'))
    assert.ok(finishedAt)
  }
  await server.services.pool.query(
    "INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at) VALUES ('x', '', '29990101000000_future', now())",
  )
  await assert.rejects(server.restart(), /migrated by a newer Casemind \(29990101000000_future\)/)
})
