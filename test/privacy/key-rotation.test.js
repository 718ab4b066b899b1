import assert from 'node:assert/strict'
import { readdirSync, readFileSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import { after, test } from 'node:test'
import { eventually } from '../support/eventually.js'
import { startModelServer } from '../support/model-server.js'
import { startServer } from '../support/server.js'
import { allText, fill, mutate, recalled, runJob, VERIFY } from './records.js'

const model = await startModelServer()
const server = await startServer({
  env: {
    CASEMIND_MASTER_KEY: '',
    CASEMIND_RESUME_SCHEDULE: 'off',
    CASEMIND_EMBEDDINGS: 'openai',
    CASEMIND_EMBEDDING_BASE_URL: model.url,
  },
})
after(() => server.close().finally(model.close))

const ROTATE_MASTER = 'mutation { rotateMasterKey }'
const NEW_KEY = 'another-master-key-0123456789abcdefgh'
const { id: tenantId, admin, user } = await server.tenant()
await fill(admin, 'ana')
await eventually(async () => assert.equal((await admin.gql('{ status { indexLag } }')).indexLag, 0))

async function keyVersions() {
  const sealed = server.services.catalogue.filter(({ columns }) =>
    columns.some(({ name }) => name === 'sealed'),
  )
  const each = sealed.map(
    ({ name }) => `SELECT get_byte(sealed, 2) AS version FROM "${name}" WHERE "tenantId" = $1`,
  )
  const { rows } = await server.services.pool.query(`${each.join(' UNION ')} ORDER BY 1`, [tenantId])
  return rows.map(({ version }) => version)
}

async function assertReadable() {
  assert.ok((await recalled(admin, 'anashared')).length > 0)
  assert.equal((await admin.gql('{ findEntities(value: "203.0.113.5") { id } }')).length, 1)
  assert.equal((await admin.gql(VERIFY)).intact, true)
}

test('a new data key seals every row anew, beside writes, and loses nothing', async () => {
  const before = await allText(server.services, tenantId)
  const [rotation] = await Promise.all([
    admin.gql('mutation { rotateDataKey { version resealed } }'),
    mutate(admin, 'remember', { content: 'written meanwhile' }),
  ])
  assert.equal(rotation.version, 2)
  assert.ok(rotation.resealed > before.split('\n').length, 'the vectors count too')
  assert.deepEqual(await keyVersions(), [2])
  const lines = (await allText(server.services, tenantId)).split('\n')
  assert.equal(lines.filter((line) => !line.includes('meanwhile')).join('\n'), before)
  await assertReadable()
  await (await user('SOC_MANAGER')).fails('FORBIDDEN', 'mutation { rotateDataKey { version } }')
})

test('a rotation that is cut short is finished by a job, which later destroys the old keys', async (t) => {
  const { db, journal } = server.services
  const { write } = journal
  let writes = 0
  const cut = t.mock.method(journal, 'write', (author, ...rest) =>
    author.via === 'rotateDataKey' && ++writes === 4
      ? Promise.reject(new Error('Cut short'))
      : write(author, ...rest),
  )
  await admin.fails('INTERNAL', 'mutation { rotateDataKey { version } }')
  cut.mock.restore()
  assert.deepEqual(await keyVersions(), [2, 3])
  await assertReadable()

  assert.ok((await runJob(admin, 'RESUME'))['resealed rows'] > 0)
  assert.deepEqual(await keyVersions(), [3])
  await runJob(admin, 'RESUME')
  assert.equal(await db.dataKey.count({ where: { tenantId } }), 3)
  await db.dataKey.updateMany({ where: { tenantId }, data: { activeAt: new Date(Date.now() - 86_400_000) } })
  await runJob(admin, 'RESUME')
  assert.equal(await db.dataKey.count({ where: { tenantId } }), 1)
  await assertReadable()
})

test('the master key is rotated in its file and into the environment; a wrong or missing one stops the start', async () => {
  const folder = server.env.CASEMIND_DATA_DIR
  const file = join(folder, 'master.key')
  const first = readFileSync(file, 'utf8')
  await admin.fails('FORBIDDEN', ROTATE_MASTER)
  if (server.services.sharedDatabase) await server.operator.fails('CONFLICT', ROTATE_MASTER)
  else {
    assert.equal(await server.operator.gql(ROTATE_MASTER), 4)
    const retired = readdirSync(folder).filter((name) => name.includes('retired'))
    assert.deepEqual(
      retired.map((name) => readFileSync(join(folder, name), 'utf8')),
      [first],
    )
    assert.notEqual(readFileSync(file, 'utf8'), first)
  }
  const old = readFileSync(file, 'utf8')
  renameSync(file, `${file}.aside`)
  await assert.rejects(server.restart(), /the master key is missing/)

  await server.start({ CASEMIND_MASTER_KEY: NEW_KEY, CASEMIND_PREVIOUS_MASTER_KEY: old })
  // Until the rotation, a new tenant's keys too go under the key that every replica has.
  await server.tenant()
  assert.equal(await server.operator.gql(ROTATE_MASTER), 6)
  assert.equal(await server.operator.gql(ROTATE_MASTER), 0)
  await assert.rejects(
    server.restart({ CASEMIND_MASTER_KEY: old, CASEMIND_PREVIOUS_MASTER_KEY: '' }),
    /is not the one/,
  )
  await server.start({ CASEMIND_MASTER_KEY: NEW_KEY })
  await assertReadable()
})
