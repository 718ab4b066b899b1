import { after, afterEach, before, describe } from 'node:test'
import { startModelServer } from '../support/model-server.js'
import { startServer } from '../support/server.js'
import { accessSuite } from './access-suite.js'
import { rankingSuite } from './ranking-suite.js'
import { embeddingsFrom } from './searching.js'
import { upkeepSuite } from './upkeep-suite.js'

/** What every search index must do. `settings` gives the variables that choose one. */
export function indexSuite(settings) {
  const running = {}
  before(async () => {
    running.model = await startModelServer()
    running.server = await startServer({ env: { ...embeddingsFrom(running.model), ...settings() } })
  })
  afterEach(() => running.model.reset())
  after(async () => {
    await running.server.close()
    await running.model.close()
  })

  async function newTenant() {
    const tenant = await running.server.tenant()
    async function flush() {
      const { journal, db } = running.server.services
      await journal.flush(tenant.id)
      return db.journalEntry.findMany({ where: { tenantId: tenant.id } })
    }
    return { ...tenant, flush }
  }

  describe('ranking', () => rankingSuite(newTenant))
  describe('access', () => accessSuite(newTenant))
  describe('upkeep', () => upkeepSuite(newTenant, running))
}
