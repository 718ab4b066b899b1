import assert from 'node:assert/strict'
import { after, it } from 'node:test'
import pg from 'pg'
import { startServer } from '../support/server.js'
import { addEvidence, openCase } from './operations.js'
import { startPostgres } from './servers/postgres.js'

const postgres = await startPostgres()
const server = await startServer({ env: { DATABASE_URL: postgres.url, CASEMIND_DATABASE_TIMEOUT: '5s' } })
after(() => server.close().finally(postgres.remove))

it('a write that times out halfway is UNAVAILABLE, and no later write commits its first half', async () => {
  const { admin } = await server.tenant()
  const caseId = await openCase(admin)
  const blocker = new pg.Client(postgres.url)
  await blocker.connect()
  await blocker.query('BEGIN; LOCK TABLE "JournalEntry" IN EXCLUSIVE MODE')
  await assert.rejects(addEvidence(admin, caseId, 'half written'), { code: 'UNAVAILABLE' })
  await blocker.end()

  const id = await addEvidence(admin, caseId, 'whole')
  const { evidence } = await admin.gql(`{ investigation(id: "${caseId}") { evidence { nodes { id } } } }`)
  assert.deepEqual(evidence.nodes, [{ id }])
})
