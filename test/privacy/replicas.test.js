import assert from 'node:assert/strict'
import { test } from 'node:test'
import { withLease } from '#src/privacy/jobs/with-lease.js'
import { eventually } from '../support/eventually.js'
import { startServer } from '../support/server.js'
import { idOf, mutate, recalled, VERIFY } from './records.js'

const skip = !process.env.TEST_DATABASE_URL && 'replicas need PostgreSQL: npm run test:services'

test('two replicas on one database', { skip }, async (t) => {
  const one = await startServer()
  const two = await startServer({ env: { ...one.env } })
  t.after(() => two.close().finally(one.close))
  const { id: tenantId, slug, admin, user } = await one.tenant()
  const there = two.as(admin.key)

  await t.test('a scheduled time is taken once, and a running job keeps others out', async () => {
    const run = ({ services }, scheduledAt, work = async () => 'ran') =>
      withLease(services, { tenantId, name: 'TEST', scheduledAt }, work)
    const tick = new Date()
    assert.deepEqual((await Promise.all([run(one, tick), run(two, tick)])).sort(), ['ran', undefined])
    assert.equal(await run(two, tick), undefined)
    assert.equal(await run(one, null, async () => (await run(two, null)) ?? 'kept out'), 'kept out')
    assert.equal(await run(two, new Date(tick.getTime() + 1000)), 'ran')
  })

  await t.test('a key revoked on one ends its subscription on the other', async () => {
    const manager = await user('SOC_MANAGER')
    const stream = two.as(manager.key).subscribe('subscription { auditEntries(after: 0) { seq } }', {}, 'sse')
    await stream.next()
    await admin.gql(`mutation { revokeApiKey(id: "${manager.keyId}") }`)
    await assert.rejects(stream.collect(), { code: 'UNAUTHENTICATED' })
  })

  await t.test('one rotates the data key while the other writes and reads', async () => {
    const investigationId = await idOf(there, 'createInvestigation', {
      title: 'Case',
      summary: 'quillfeather',
    })
    let rotation
    const rotating = admin.gql('mutation { rotateDataKey { version } }').finally(() => {
      rotation = 'done'
    })
    for (let index = 0; !rotation; index += 1) {
      await mutate(there, 'addEvidence', { investigationId, content: `note ${index}` }, '{ content }')
      await there.gql(`{ investigation(id: "${investigationId}") { summary } }`)
    }
    await rotating
    const { rows } = await one.services.pool.query(
      'SELECT DISTINCT get_byte(sealed, 2) AS version FROM "Evidence"',
    )
    assert.deepEqual(rows, [{ version: 2 }])
    assert.ok((await recalled(there, 'quillfeather')).length > 0)
    assert.equal((await there.gql(VERIFY)).intact, true)
  })

  await t.test('a backup of PostgreSQL is served whole', async () => {
    const response = await fetch(`${two.url}/backup`, {
      headers: { authorization: `Bearer ${one.operator.key}` },
    })
    const text = await new Response(response.body.pipeThrough(new DecompressionStream('gzip'))).text()
    const lines = text.trimEnd().split('\n')
    assert.equal(
      lines.length,
      JSON.parse(lines[0]).tables.reduce((sum, { rows }) => sum + rows, 2),
    )
  })

  await t.test('a tenant deleted on one is gone on the other', async () => {
    await one.operator.gql('mutation($id: ID!, $slug: String!) { deleteTenant(id: $id, slug: $slug) }', {
      id: tenantId,
      slug,
    })
    await eventually(() => there.fails('UNAUTHENTICATED', '{ me { id } }'))
  })
})
