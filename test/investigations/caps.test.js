import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { CASE_CAPS } from '#src/investigations/limits.js'
import { startServer } from '../support/server.js'
import { call, caseWithTeam, refused } from './casework.js'

const server = await startServer()
after(server.close)
const { lead, open } = await caseWithTeam(server)

const entityIn = async (investigationId, value) =>
  (await call(lead, 'upsertEntity', { investigationId, value })).id

/** For each capped model: the input of its nth record. */
const INPUTS = {
  TimelineEvent: (investigationId, n) => ({
    investigationId,
    description: `Event ${n}`,
    occurredAt: '2026-01-01T00:00:00Z',
  }),
  Evidence: (investigationId, n) => ({ investigationId, content: `Log ${n}` }),
  Entity: (investigationId, n) => ({ investigationId, value: `192.0.2.${n}` }),
  EntityRelation: async (investigationId, n) => ({
    fromId: await entityIn(investigationId, '192.0.2.1'),
    toId: await entityIn(investigationId, '192.0.2.2'),
    type: `verb-${n}`,
  }),
  Fact: async (investigationId, n) => ({
    entityId: await entityIn(investigationId, '192.0.2.1'),
    statement: `Fact ${n}`,
  }),
  Hypothesis: (investigationId, n) => ({ investigationId, statement: `Idea ${n}` }),
  Action: (investigationId, n) => ({ investigationId, description: `Step ${n}` }),
  Decision: (investigationId, n) => ({ investigationId, statement: `Choice ${n}`, rationale: 'Because' }),
}

for (const [model, cap] of [...CASE_CAPS]) {
  test(`a case that is full of ${model} records refuses more and evicts none`, async (t) => {
    // Reaching the real caps would take hours.
    CASE_CAPS.set(model, 2)
    t.after(() => CASE_CAPS.set(model, cap))
    const field = model === 'Entity' ? 'upsertEntity' : `add${model}`
    const id = await open()
    const add = async (n, investigationId = id) => call(lead, field, await INPUTS[model](investigationId, n))
    const isFull = async (n) => {
      const { message } = await refused(lead, 'LIMIT_EXCEEDED', field, await INPUTS[model](id, n))
      assert.match(message, new RegExp(`at most 2 ${model} `))
    }

    const first = await add(1)
    await add(2)
    await isFull(3)
    await add(3, await open())
    if (model === 'Evidence') return assert.deepEqual(await add(1), first)
    await lead.gql(`mutation { retract${model}(id: "${first.id}") }`)
    await add(3)
    await isFull(4)
  })
}

test('a team has at most 1,000 members', async () => {
  const memberIds = Array.from({ length: 1000 }, () => crypto.randomUUID())
  await refused(lead, 'LIMIT_EXCEEDED', 'createInvestigation', { title: 'A crowd', memberIds })
})
