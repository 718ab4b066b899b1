import assert from 'node:assert/strict'
import { after, describe, it } from 'node:test'
import { eventually } from '../support/eventually.js'
import { startLoad } from './load.js'
import { recall } from './operations.js'
import { weaviateBinary } from './servers/weaviate.js'
import { readiness, startStack } from './stack.js'

const stack = await startStack({
  withWeaviate: Boolean(weaviateBinary),
  env: { CASEMIND_MODEL_TIMEOUT: '5s', CASEMIND_MODEL_RETRIES: '1' },
})
after(stack.close)

const HEALTHY = [/^write:ok$/, /^recall:ok$/, /^ask:RunCompleted$/]
const ORDINARY = /^(write:ok|recall:[a-z+]+|ask:RunCompleted)$/

/** For each part: what must be seen while it is away, what else may be, and the check that /readyz fails. */
const PARTS = {
  redis: { during: [/^write:ok$/, /^recall:.*redis/, /^ask:RunCompleted$/], check: 'redis' },
  weaviate: { during: [/^write:ok$/, /^recall:.*weaviate/, /^ask:RunCompleted$/], check: 'weaviate' },
  embedder: { during: [/^write:ok$/, /^recall:.*embeddings/, /^ask:RunCompleted$/], check: 'embeddings' },
  model: { during: [/^write:ok$/, /^recall:ok$/, /^ask:RunFailed$/], tolerated: /^ask:RunFailed$/ },
  postgres: {
    during: [/^write:UNAVAILABLE$/, /^recall:UNAVAILABLE$/, /^ask:UNAVAILABLE$/],
    tolerated: /:UNAVAILABLE$|^ask:RunFailed$/,
    check: 'database',
  },
}

const FAULTS = { 'stopped and restarted': ['stop', 'start'], 'frozen and thawed': ['freeze', 'thaw'] }

async function assertReadinessNames(check) {
  for (const replica of stack.replicas) {
    const { httpStatus, checks } = await readiness(replica)
    assert.equal(httpStatus, check === 'database' ? 503 : 200)
    assert.equal(checks.find(({ name }) => name === check).ok, false)
    assert.equal((await fetch(`${replica.url}/healthz`)).status, 200)
  }
}

async function assertNothingLost(clients, { caseId, acknowledged }) {
  const { evidence } = await clients[1].gql(
    `{ investigation(id: "${caseId}") { evidence(last: 1000) { nodes { id } } } }`,
  )
  const stored = new Set(evidence.nodes.map(({ id }) => id))
  assert.deepEqual(
    [...acknowledged.keys()].filter((id) => !stored.has(id)),
    [],
  )
  await eventually(async () => assert.equal((await clients[0].gql('{ status { indexLag } }')).indexLag, 0))
  for (const [index, [id, word]] of [...acknowledged].entries())
    assert.ok((await recall(clients[index % 2], word)).hits.some((hit) => hit.id === id))
  assert.ok((await clients[0].gql('{ verifyAuditLog { intact } }')).intact)
}

for (const [name, { during, tolerated, check }] of Object.entries(PARTS))
  describe(`under load, with ${name}`, { skip: !stack.parts[name] && 'no weaviate on PATH' }, () => {
    for (const [title, [begin, end]] of Object.entries(FAULTS))
      it(`${title}: the outage is named, nothing hangs or is lost, and service recovers`, async (t) => {
        const clients = await stack.clients()
        const load = await startLoad(clients)
        t.after(load.stop)
        await load.sees(...HEALTHY)

        await stack.parts[name][begin]()
        try {
          if (check) await eventually(() => assertReadinessNames(check))
          await load.sees(...during)
        } finally {
          await stack.parts[name][end]()
        }

        await stack.ready()
        await load.sees(...HEALTHY)
        await load.stop()
        assert.deepEqual(
          [...load.outcomes].filter((outcome) => !ORDINARY.test(outcome) && !tolerated?.test(outcome)),
          [],
        )
        await assertNothingLost(clients, load)
        t.diagnostic(
          `${load.acknowledged.size} writes acknowledged; outcomes: ${[...load.outcomes].join(', ')}`,
        )
      })
  })

it("a dashboard's stream ends with UNAVAILABLE when Redis goes, rather than skip other replicas' runs", async () => {
  const [client] = await stack.clients()
  const stream = client.subscribe('subscription { lifecycleEvents { type } }')
  await stack.parts.redis.stop()
  try {
    await assert.rejects(stream.collect(), { code: 'UNAVAILABLE' })
  } finally {
    await stack.parts.redis.start()
  }
})
