import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { createUser, updateUser } from '#src/access/users.js'
import { remember } from '#src/memory/personal/notes.js'
import { startServer } from '../support/server.js'
import { ERASE, mutate, recalled, refuses } from './records.js'

const set = (name, run, more) => ({ name, description: name, environments: ['development'], run, ...more })
const seedSets = [
  set(
    'notes',
    async (seed) => {
      const ana = await seed.as(await seed.idOf('people', 'ana'))
      await seed.item({
        key: 'shift',
        model: 'Memory',
        create: () => remember(seed.services, ana, { content: 'Works nights' }),
      })
    },
    { dependsOn: ['people'] },
  ),
  set('people', ({ item, services, actor }) =>
    item({
      key: 'ana',
      model: 'User',
      create: () => createUser(services, actor, { email: 'ana@example.com', name: 'Ana', role: 'ANALYST' }),
      update: (id) => updateUser(services, actor, { id, name: 'Ana' }),
    }),
  ),
  set('live', () => {}, { environments: ['production'], dependsOn: ['people'] }),
  set('circle', () => {}, { dependsOn: ['circle'] }),
]
const server = await startServer({ seedSets })
after(server.close)

test('sets run after what they depend on, and again without adding anything twice', async () => {
  const { admin } = await server.tenant()
  const seed = async (mode) =>
    (await mutate(admin, 'seed', { sets: ['notes'], mode }, '{ name inserted merged skipped }')).map((each) =>
      Object.values(each).join(' '),
    )
  const analysts = async () => (await admin.gql('{ users(role: [ANALYST]) { nodes { id name } } }')).nodes
  assert.deepEqual(await seed(), ['people 1 0 0', 'notes 1 0 0'])
  const [{ id }] = await analysts()
  assert.deepEqual(await recalled(admin, 'nights'), [])

  await mutate(admin, 'updateUser', { id, name: 'Renamed' })
  assert.deepEqual(await seed('INSERT'), ['people 0 0 1', 'notes 0 0 1'])
  assert.deepEqual(await analysts(), [{ id, name: 'Renamed' }])
  assert.deepEqual(await seed('MERGE'), ['people 0 1 0', 'notes 0 0 1'])
  assert.deepEqual(await analysts(), [{ id, name: 'Ana' }])

  await admin.gql(ERASE, { id })
  assert.deepEqual(await seed('SKIP'), ['people 0 0 1', 'notes 0 0 1'])
  assert.deepEqual(await seed('INSERT'), ['people 1 0 0', 'notes 1 0 0'])
})

test('an unknown set, one for another environment, a circle and a lesser admin are refused before anything is made', async () => {
  const { admin, user } = await server.tenant()
  assert.match(
    (await refuses(admin, 'BAD_USER_INPUT', 'seed', { sets: ['people', 'other'] })).message,
    /There are: .*notes/,
  )
  assert.match(
    (await refuses(admin, 'CONFLICT', 'seed', { sets: ['live'] })).message,
    /only on a production server.*CASEMIND_ENVIRONMENT=development/,
  )
  assert.match((await refuses(admin, 'CONFLICT', 'seed', { sets: ['circle'] })).message, /circle > circle/)
  assert.equal((await admin.gql('{ users { totalCount } }')).totalCount, 1)
  await refuses(await user('ADMIN', 'AMBER'), 'FORBIDDEN', 'seed', { sets: ['people'] })
})
