import assert from 'node:assert/strict'
import { rmSync } from 'node:fs'
import { eventually } from '../support/eventually.js'
import { gate, startModelServer } from '../support/model-server.js'
import { spawnServer } from '../support/process.js'
import { OPERATOR_KEY } from '../support/stores.js'
import { startPostgres } from './servers/postgres.js'
import { startRedis } from './servers/redis.js'
import { scratchFolder } from './servers/server-process.js'
import { startWeaviate } from './servers/weaviate.js'

/** A model server that can be stopped and frozen like the stores. `wire` is the one that now listens. */
async function startModel(kinds) {
  let held
  const model = {
    async start() {
      model.wire = await startModelServer({ port: model.wire?.port })
      for (const [kind, reply] of Object.entries(kinds))
        model.wire.always(kind, async () => {
          await held
          return reply
        })
    },
    stop: () => model.wire.close(),
    remove: () => model.stop(),
    freeze() {
      held = gate()
    },
    thaw: () => held.open(),
  }
  await model.start()
  return model
}

export const ANSWER = 'The host called out to a known address.'

/** Two replicas, each a process, started together on stores that belong to the calling test file alone. */
export async function startStack({ withRedis = true, withWeaviate = false, env: overrides } = {}) {
  const [postgres, redis, weaviate, model, embedder] = await Promise.all([
    startPostgres(),
    withRedis ? startRedis() : undefined,
    withWeaviate ? startWeaviate() : undefined,
    startModel({ run: ANSWER, completion: '{}' }),
    startModel({ embeddings: {} }),
  ])
  const env = {
    PORT: '0',
    CASEMIND_DATA_DIR: scratchFolder('stack'),
    CASEMIND_ADMIN_KEY: OPERATOR_KEY,
    CASEMIND_MASTER_KEY: 'master-key-for-tests-0123456789abcdef',
    DATABASE_URL: postgres.url,
    REDIS_URL: redis?.url,
    WEAVIATE_URL: weaviate?.url,
    WEAVIATE_GRPC_PORT: weaviate?.grpcPort,
    OPENAI_BASE_URL: model.wire.url,
    CASEMIND_EMBEDDINGS: 'openai',
    CASEMIND_EMBEDDING_BASE_URL: embedder.wire.url,
    ...overrides,
  }
  const replicas = await Promise.all([spawnServer(env), spawnServer(env)])
  const killReplicas = () => Promise.all(replicas.map((replica) => replica.stop('SIGKILL')))
  process.on('exit', killReplicas)

  const stack = {
    env,
    replicas,
    parts: { postgres, redis, weaviate, model, embedder },
    ready: () =>
      eventually(async () => {
        for (const replica of replicas) assert.equal((await readiness(replica)).status, 'ready')
      }, 120_000),
    /** A new tenant's admin, as a client of each replica. */
    async clients() {
      const { admin } = await replicas[0].tenant()
      return replicas.map((replica) => replica.as(admin.key))
    },
    async close() {
      await killReplicas()
      await Promise.all(Object.values(stack.parts).map((part) => part?.remove()))
      rmSync(env.CASEMIND_DATA_DIR, { recursive: true, force: true })
    },
  }
  await stack.ready()
  return stack
}

export async function readiness({ url }) {
  const response = await fetch(`${url}/readyz`)
  return { httpStatus: response.status, ...(await response.json()) }
}
