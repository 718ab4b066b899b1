import assert from 'node:assert/strict'
import { after, describe, it } from 'node:test'
import { runCli } from '../support/process.js'
import { freePort } from './servers/server-process.js'
import { weaviateBinary } from './servers/weaviate.js'
import { startStack } from './stack.js'

const stack = await startStack({ withWeaviate: Boolean(weaviateBinary) })
after(stack.close)

async function problems(changes) {
  const { code, stdout } = await runCli(['doctor', '--json'], { ...stack.env, ...changes })
  assert.equal(code, 1)
  return Object.fromEntries(
    JSON.parse(stdout).checks.flatMap(({ name, problem }) => (problem ? [[name, problem]] : [])),
  )
}

describe('casemind doctor', () => {
  it('passes every part of a sound stack, beside its running server', async () => {
    const { code, stdout } = await runCli(['doctor'], {
      ...stack.env,
      PORT: new URL(stack.replicas[0].url).port,
    })
    assert.equal(code, 0, stdout)
    for (const name of ['address', 'postgresql', 'redis', 'embeddings', 'model'])
      assert.match(stdout, new RegExp(`ok +${name}`))
  })

  it('names the setting to fix for each part that is out of reach, and no password', async () => {
    const closed = `127.0.0.1:${await freePort()}`
    const changes = {
      postgresql: ['DATABASE_URL', `postgresql://me:hunter2@${closed}/cases`],
      redis: ['REDIS_URL', `redis://:hunter2@${closed}`],
      weaviate: ['WEAVIATE_URL', `http://${closed}`],
      model: ['OPENAI_BASE_URL', `http://${closed}/v1`],
      embeddings: ['CASEMIND_EMBEDDING_BASE_URL', `http://${closed}/v1`],
      tracing: ['OTEL_EXPORTER_OTLP_ENDPOINT', `http://${closed}`],
      'identity provider': ['CASEMIND_OIDC_ISSUER', `http://${closed}`],
      'mcp intel': ['CASEMIND_MCP_SERVERS', JSON.stringify({ intel: { url: `http://${closed}/mcp` } })],
      address: ['PORT', new URL(stack.env.DATABASE_URL).port],
    }
    const found = await problems(Object.fromEntries(Object.values(changes)))
    for (const [name, [setting]] of Object.entries(changes)) assert.match(found[name], new RegExp(setting))
    assert.doesNotMatch(JSON.stringify(found), /hunter2/)
  })

  it('finds a wrong master key', async () => {
    assert.match((await problems({ CASEMIND_MASTER_KEY: 'x'.repeat(32) })).postgresql, /CASEMIND_MASTER_KEY/)
  })

  it('reports a wrong setting and tries nothing else', async () => {
    assert.deepEqual(Object.keys(await problems({ CASEMIND_RATE_LIMIT_KEY: 'fast' })), ['settings'])
  })
})
