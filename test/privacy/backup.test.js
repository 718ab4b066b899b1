import assert from 'node:assert/strict'
import { createHash } from 'node:crypto'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { after, test } from 'node:test'
import { gunzipSync, gzipSync } from 'node:zlib'
import { createApp } from '#src/app.js'
import { readConfig } from '#src/platform/config.js'
import { quoted } from '#src/platform/database/catalogue.js'
import { openEmbeddedPool } from '#src/platform/database/embedded-pool.js'
import { appliedMigrations } from '#src/platform/database/migrate.js'
import { withSnapshot } from '#src/platform/database/snapshot.js'
import { createLifecycle } from '#src/platform/lifecycle.js'
import { restoreBackup } from '#src/privacy/backup/restore-backup.js'
import { clientFor } from '../support/client.js'
import { runCli } from '../support/process.js'
import { startServer } from '../support/server.js'
import { freshStores } from '../support/stores.js'
import { fill, mutate, recalled, runJob, VERIFY } from './records.js'

const folder = mkdtempSync(join(tmpdir(), 'casemind-backups-'))
const file = join(folder, 'archive.gz')
// The source is always PGlite. The target is PostgreSQL under `npm run test:services`.
const server = await startServer({
  env: { DATABASE_URL: '', CASEMIND_BACKUP_DIR: folder, CASEMIND_BACKUP_CHECK_SCHEDULE: 'off' },
})
const target = await freshStores()
after(() => Promise.all([server.close(), target.remove(), rmSync(folder, { recursive: true })]))

const { admin } = await server.tenant()
const { investigationId } = await fill(admin, 'ana')
await mutate(admin, 'createInvestigation', {
  title: 'Line\u2028separator, "quotes" \\ 日本語 🔥',
  tags: ['a,b', '{c}', 'NULL'],
})
await mutate(admin, 'addEvidence', { investigationId, content: 'A long report. '.repeat(10_000) })

const cli = (args, env = {}) => runCli(args, { ...server.env, CASEMIND_URL: server.url, ...env })
const surroundings = (env) => ({ config: readConfig(env), log: server.services.log })
const lines = () =>
  String(gunzipSync(readFileSync(file)))
    .trimEnd()
    .split('\n')

/** A copy of the archive with its lines changed. With `resign`, its checksum fits. */
function altered(change, resign = true) {
  const [trailer, ...body] = lines().reverse()
  const text = `${change(body.reverse()).join('\n')}\n`
  const copy = join(folder, 'altered')
  const last = resign ? JSON.stringify({ sha256: createHash('sha256').update(text).digest('hex') }) : trailer
  writeFileSync(copy, gzipSync(`${text}${last}\n`))
  return copy
}
const withHeader =
  (change) =>
  ([header, ...rows]) => [JSON.stringify({ ...JSON.parse(header), ...change }), ...rows]

test('a snapshot shows one instant, and the server writes while it is being read', async () => {
  await withSnapshot(server.services, {}, async ({ tables }) => {
    const memories = tables.find(({ name }) => name === 'Memory')
    await mutate(admin, 'remember', { content: 'After the snapshot' })
    let rows = 0
    for await (const page of memories.pages()) rows += page.length
    assert.deepEqual([rows, await server.services.db.memory.count()], [memories.rows, memories.rows + 1])
  })
  assert.equal((await server.services.pool.query('SELECT FROM pg_cursors WHERE is_holdable')).rowCount, 0)
})

test('the operator alone writes an archive, which holds every table and no sealed text', async () => {
  assert.equal(
    (await fetch(`${server.url}/backup`, { headers: { authorization: `Bearer ${admin.key}` } })).status,
    403,
  )
  let written
  const writing = cli(['backup', file]).then((result) => {
    written = result
  })
  for (let note = 0; !written; note += 1)
    await mutate(admin, 'putStoreItem', { key: `note ${note}`, value: note })
  await writing
  assert.equal(written.code, 0, written.stderr)
  assert.deepEqual(
    JSON.parse(lines()[0]).tables.map(({ name }) => name),
    server.services.catalogue.map(({ name }) => name),
  )
  assert.doesNotMatch(lines().join(), /anaprivate|anashared beacon/)
})

test('a damaged archive, a wrong key and a later release are refused, and leave the target empty', async () => {
  const restore = (archive, env) => restoreBackup(surroundings({ ...target.env, ...env }), archive)
  await assert.rejects(restore(file, { CASEMIND_MASTER_KEY: 'x'.repeat(32) }), /master key .* is not the one/)
  await assert.rejects(restore(join(folder, 'absent')), /ENOENT/)
  await assert.rejects(restore(altered(withHeader({ format: 'other' }))), /not a Casemind backup/)
  await assert.rejects(
    restore(altered(withHeader({ migrations: ['29990101000000_later'] }))),
    /that release or a later one/,
  )
  await assert.rejects(
    restore(altered((all) => all.map((line) => line.replace('Line', 'Lime')), false)),
    /checksum/,
  )
  writeFileSync(join(folder, 'cut'), readFileSync(file).subarray(0, -100))
  await assert.rejects(restore(join(folder, 'cut')), /cut short/)
})

test('an archive restores whole, row for row, and a server carries on from it', async () => {
  const restored = await runCli(['restore', file, '--json'], target.env)
  assert.equal(restored.code, 0, restored.stderr)
  assert.deepEqual(JSON.parse(restored.stdout).problems, [])
  await assert.rejects(restoreBackup(surroundings(target.env), file), /not empty/)

  const schedules = ['RETENTION', 'CONSOLIDATION', 'EXPIRY', 'RESUME'].map((job) => [
    `CASEMIND_${job}_SCHEDULE`,
    'off',
  ])
  const app = await createApp({
    env: { ...target.env, ...Object.fromEntries(schedules) },
    logDestination: { write() {} },
  })
  try {
    assert.equal(app.services.sharedDatabase, Boolean(process.env.TEST_DATABASE_URL))
    const [header, ...rows] = lines()
    for (const { name, rows: count } of JSON.parse(header).tables) {
      const stored = await app.services.pool.query(
        `SELECT to_json(stored)::text AS json FROM ${quoted(name)} stored`,
      )
      assert.deepEqual(stored.rows.map(({ json }) => json).sort(), rows.splice(0, count).sort(), name)
    }
    const moved = clientFor(app.url, admin.key)
    assert.ok((await recalled(moved, 'anaprivate')).length > 0)
    assert.equal(
      (await mutate(moved, 'createInvestigation', { title: 'Next' }, '{ caseNumber }')).caseNumber,
      'CASE-0003',
    )
    assert.equal((await moved.gql(VERIFY)).intact, true)
    await assert.rejects(app.services.pool.query('DELETE FROM "JournalEntry"'), /append-only/)
  } finally {
    await app.close()
  }
})

test("an earlier release's archive is migrated on, and verification finds a broken chain and a row that does not open", async () => {
  const { migrations } = JSON.parse(lines()[0])
  const older = withHeader({ migrations: migrations.filter((name) => !name.endsWith('journal_append_only')) })
  const damage = (line) =>
    line.includes('"title":"Line')
      ? line.replace(/(\\\\x010001)../, '$1').replace(/(\\\\x010001)/, '$10000')
      : line.replace('"via":"addHypothesis"', '"via":"other"')
  const dataDir = join(folder, 'older')
  const { problems } = await restoreBackup(
    surroundings(server.env),
    altered((all) => older(all).map(damage)),
    { dataDir },
  )
  const lifecycle = createLifecycle(server.services.log)
  const pool = await openEmbeddedPool(dataDir, lifecycle)
  lifecycle.onClose(() => pool.end())
  assert.deepEqual(await appliedMigrations(pool).finally(lifecycle.close), migrations)
  assert.equal(problems.length, 2)
  assert.match(
    problems.join('\n'),
    /is broken at entry \d+ \(ALTERED\).\n.*1 of the Investigation rows cannot be opened/,
  )
})

test('a verified backup sets the age that health reports, by command or by job', async () => {
  const age = async () => (await admin.gql('{ status { backupAgeSeconds } }')).backupAgeSeconds
  assert.equal(await age(), null)
  const verified = await cli(['backup', 'verify', file, '--json'])
  assert.equal(verified.code, 0, verified.stderr)
  const { createdAt, recorded, rows } = JSON.parse(verified.stdout)
  const least = (Date.now() - Date.parse(createdAt)) / 1000
  assert.ok(recorded && (await age()) >= least)

  await server.services.db.verifiedBackup.deleteMany()
  assert.deepEqual(await runJob(server.operator, 'BACKUP_CHECK'), { 'verified rows': rows })
  assert.ok((await age()) >= least)
})
