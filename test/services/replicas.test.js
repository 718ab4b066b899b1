import assert from 'node:assert/strict'
import { after, before, describe, it } from 'node:test'
import pg from 'pg'
import { eventually } from '../support/eventually.js'
import { gate } from '../support/model-server.js'
import {
  addEvidence,
  ask,
  follow,
  heldReply,
  isType,
  openCase,
  recall,
  startSession,
  textOf,
  uniqueWord,
} from './operations.js'
import { weaviateBinary } from './servers/weaviate.js'
import { startStack } from './stack.js'

const layouts = [
  ['PostgreSQL alone', { withRedis: false }],
  ['PostgreSQL and Redis', { withRedis: true }],
  ['PostgreSQL, Redis and Weaviate', { withRedis: true, withWeaviate: true }],
]

for (const [title, layout] of layouts)
  describe(`two replicas on ${title}`, {
    skip: layout.withWeaviate && !weaviateBinary && 'no weaviate on PATH',
  }, () => {
    let stack
    let model
    before(async () => {
      const env = { CASEMIND_TENANT_CONCURRENT_RUNS: '1', CASEMIND_TENANT_DAILY_TOKENS: '500000' }
      stack = await startStack({ ...layout, env })
      model = stack.parts.model.wire
    })
    after(() => stack?.close())
    const needsRedis = { skip: !layout.withRedis && 'replicas share this through Redis' }

    it('migrate once, and make one first tenant, when they start together', async () => {
      const client = new pg.Client(stack.env.DATABASE_URL)
      await client.connect()
      const { rows } = await client
        .query(
          'SELECT count(*) = count(DISTINCT migration_name) AS once, (SELECT count(*)::int FROM "Tenant") AS tenants FROM _prisma_migrations',
        )
        .finally(() => client.end())
      assert.deepEqual(rows, [{ once: true, tenants: 1 }])
    })

    it('recall at once on one what was written on the other', async () => {
      const clients = await stack.clients()
      const caseId = await openCase(clients[0])
      for (let round = 0; round < 10; round++) {
        const word = uniqueWord()
        const id = await addEvidence(clients[round % 2], caseId, `Seen ${word}`)
        assert.equal((await recall(clients[1 - (round % 2)], word)).hits[0]?.id, id)
      }
    })

    it('keep one unbroken journal under writes on both', async () => {
      const clients = await stack.clients()
      const caseId = await openCase(clients[0])
      await Promise.all(
        Array.from({ length: 40 }, (_, n) => addEvidence(clients[n % 2], caseId, uniqueWord())),
      )
      const { intact, entries } = await clients[1].gql('{ verifyAuditLog { intact entries } }')
      assert.ok(intact && entries > 40)
    })

    it('give on one the answer that was asked on the other', async () => {
      const [here, there] = await stack.clients()
      model.script('run', 'One two three.')
      const events = await follow(there, await ask(here, await startSession(there))).collect()
      assert.deepEqual([textOf(events), events.at(-1).__typename], ['One two three.', 'RunCompleted'])
    })

    it('stream live across replicas, and resume on either', needsRedis, async () => {
      const [here, there] = await stack.clients()
      const held = gate()
      model.script('run', heldReply(held))
      const runId = await ask(here, await startSession(here))
      const early = await follow(there, runId).collect(isType('Token'))
      held.open()
      for (const [client, transport] of [
        [here, 'ws'],
        [there, 'sse'],
      ]) {
        const late = await follow(client, runId, early.at(-1).seq, transport).collect()
        assert.equal(textOf([...early, ...late]), 'First words. Last words.')
      }
    })

    it("count a tenant's runs together, and cancel on one a run of the other", async () => {
      const [here, there] = await stack.clients()
      model.script('run', heldReply(gate()))
      const runId = await ask(here, await startSession(here))
      const stream = follow(here, runId)
      await stream.collect(isType('Token'))
      await assert.rejects(ask(there, await startSession(there)), {
        code: 'RATE_LIMITED',
        limit: 'concurrent-runs',
      })
      await there.gql(`mutation { cancelRun(id: "${runId}") { id } }`)
      assert.equal((await stream.collect()).at(-1).__typename, 'RunCancelled')
      assert.equal(await model.requestsOf('run').at(-1).closed, true)
    })

    it('approve on one a tool call that waits on the other', async () => {
      const [here, there] = await stack.clients()
      const caseId = await openCase(here)
      model.script('run', {
        toolCalls: [{ name: 'add_hypothesis', arguments: { statement: 'A stolen token' } }],
      })
      const runId = await ask(here, await startSession(here, caseId))
      const stream = follow(here, runId)
      const { callId } = (await stream.collect(isType('ApprovalRequested'))).at(-1)
      await there.gql('mutation($input: ToolCallInput!) { approveToolCall(input: $input) { id } }', {
        input: { runId, callId },
      })
      assert.equal((await stream.collect()).at(-1).__typename, 'RunCompleted')
      assert.equal(
        (await there.gql(`{ investigation(id: "${caseId}") { hypotheses { totalCount } } }`)).hypotheses
          .totalCount,
        1,
      )
    })

    it('share the quota of model tokens', needsRedis, async () => {
      const [here, there] = await stack.clients()
      const sessionId = await startSession(here)
      model.script('run', { text: 'Costly.', usage: { prompt_tokens: 600_000, completion_tokens: 1 } })
      await follow(here, await ask(here, sessionId)).collect()
      await assert.rejects(ask(there, sessionId), { code: 'RATE_LIMITED', limit: 'model-tokens' })
    })

    it('send changes across, and stop when the key is revoked on the other', async () => {
      const { admin, user } = await stack.replicas[0].tenant()
      const manager = await user('SOC_MANAGER')
      const remote = stack.replicas[1].as(manager.key)
      const stream = remote.subscribe('subscription { changes { resourceId } }')
      let first
      stream.next().then((change) => {
        first = change
      })
      const opened = []
      await eventually(async () => {
        opened.push(await openCase(admin))
        assert.ok(opened.includes(first?.resourceId))
      })
      await admin.gql(`mutation { revokeApiKey(id: "${manager.keyId}") }`)
      await assert.rejects(stream.collect(), { code: 'UNAUTHENTICATED' })
      await remote.fails('UNAUTHENTICATED', '{ me { id } }')
    })

    it('keep no text in Redis', needsRedis, async () => {
      const [here] = await stack.clients()
      const word = uniqueWord()
      model.script('run', word)
      await follow(here, await ask(here, await startSession(here), word)).collect()
      const { cli } = stack.parts.redis
      const dump = `local all = {} for _, key in ipairs(redis.call('KEYS', '*')) do
        local isStream = redis.call('TYPE', key).ok == 'stream'
        table.insert(all, { key, isStream and redis.call('XRANGE', key, '-', '+') or redis.call('GET', key) }) end return all`
      const everything = await cli('eval', dump, '0')
      for (const kind of ['events', 'cache', 'limit'])
        assert.match(everything, new RegExp(`casemind:${kind}:`))
      assert.ok(!everything.includes(word))
    })

    it("end a killed replica's run as failed within 30 seconds, keep its words, and report the gap", async () => {
      const [here, there] = await stack.clients()
      const caseId = await openCase(here)
      const sessionId = await startSession(here)
      model.script('run', heldReply(gate()))
      const runId = await ask(here, sessionId)
      await follow(here, runId).collect(isType('Token'))
      const stream = follow(there, runId)
      const seen = layout.withRedis ? await stream.collect(isType('Token')) : []

      const acknowledged = []
      const writes = Array.from({ length: 30 }, async () => {
        acknowledged.push(await addEvidence(here, caseId, uniqueWord()))
        if (acknowledged.length === 10) stack.replicas[0].child.kill('SIGKILL')
      })
      await Promise.allSettled(writes)
      const killedAt = Date.now()

      seen.push(...(await stream.collect()))
      assert.ok(Date.now() - killedAt < 30_000)
      assert.deepEqual(
        seen.slice(-2).map(({ __typename }) => __typename),
        ['StreamGap', 'RunFailed'],
      )
      const run = await there.gql(`{ run(id: "${runId}") { status answer } }`)
      assert.equal(run.status, 'FAILED')
      if (layout.withRedis) assert.equal(run.answer, 'First words. ')
      const { evidence } = await there.gql(`{ investigation(id: "${caseId}") { evidence { nodes { id } } } }`)
      for (const id of acknowledged) assert.ok(evidence.nodes.some((node) => node.id === id))
      assert.equal(
        (await follow(there, await ask(there, sessionId)).collect()).at(-1).__typename,
        'RunCompleted',
      )
    })
  })
