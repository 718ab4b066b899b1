import assert from 'node:assert/strict'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { json } from 'node:stream/consumers'
import { after, describe, it } from 'node:test'
import { getNamedType } from 'graphql'
import { schema } from '#src/app.js'
import { packageFile } from '#src/platform/package-root.js'
import { classifyOperation } from '#src/server/operations/classifiers.js'
import { startModelServer } from '../support/model-server.js'
import { startServer } from '../support/server.js'
import { metric, post, scrape } from './wire.js'
import { MARKER, workThroughCase } from './work-through-case.js'

const spans = []
const collector = createServer(async (request, response) => {
  const { resourceSpans } = await json(request)
  spans.push(...resourceSpans.flatMap(({ scopeSpans }) => scopeSpans.flatMap((scope) => scope.spans)))
  response.end('{}')
}).listen(0, '127.0.0.1')
await once(collector, 'listening')
const model = await startModelServer()
const server = await startServer({
  env: {
    OPENAI_BASE_URL: model.url,
    CASEMIND_CHAT_MODEL: 'stand-in',
    CASEMIND_MODEL_PRICES: '{"stand-in":{"input":1,"output":2}}',
    OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${collector.address().port}`,
  },
})
after(async () => {
  await server.close()
  await model.close()
  collector.close()
})

const TRACE = '0af7651916cd43dd8448eb211c80319c'
const admin = await workThroughCase(server, model, { traceparent: `00-${TRACE}-b7ad6b7169203331-01` })

describe('metrics', () => {
  it('count what happened', async () => {
    const counted = [
      ['memory_read_latency_seconds_count', 'memory_type="recall"'],
      ['memory_write_latency_seconds_count', 'memory_type="case"'],
      ['memory_retrieval_relevance_count'],
      ['memory_encrypted_operations_total', 'operation="seal"'],
      ['memory_freshness_seconds', 'memory_type="case"'],
      ['memory_storage_bytes', 'table="Evidence"'],
      ['memory_retention_compliance_ratio'],
      ['memory_active_sessions'],
      ['casemind_requests_total', 'class="agent",type="subscription",transport="websocket"'],
      ['casemind_request_errors_total', 'code="FORBIDDEN"'],
      ['casemind_request_size_bytes_sum', 'route="/graphql"'],
      ['casemind_response_size_bytes_sum', 'route="/graphql"'],
      ['casemind_requests_in_flight'],
      ['casemind_cache_requests_total', 'cache="credentials",result="hit"'],
      ['casemind_model_tokens_total', 'direction="output"'],
      ['casemind_model_cost_total'],
      ['casemind_dependency_up', 'dependency="database"'],
    ]
    for (const [name, labels] of counted)
      assert.ok((await metric(server, name, labels)) > 0, `${name} ${labels}`)
    assert.equal(await metric(server, 'memory_access_violations_total'), 1)
  })

  it('include every metric and label that the dashboard and the alert rules use', async () => {
    const text = await scrape(server)
    const dashboard = JSON.parse(readFileSync(packageFile('deploy/grafana/dashboard.json'), 'utf8'))
    const rules = readFileSync(packageFile('deploy/prometheus/alerts.yml'), 'utf8').split('\n')
    const queries = [
      ...dashboard.panels.flatMap(({ targets = [] }) => targets.map(({ expr }) => expr)),
      ...rules,
    ]
    const uses = queries.flatMap((query) =>
      (query.match(/\b(memory|casemind)_(?!type\b)\w+/g) ?? []).map((name) => ({ name, query })),
    )
    assert.ok(uses.length > 30)
    for (const { name, query } of uses) {
      const family = server.services.metrics.registry.getSingleMetric(name.replace(/_(bucket|sum)$/, ''))
      assert.ok(family && text.includes(`# TYPE ${family.name} `), name)
      const labels = [...query.matchAll(/by \(([^)]+)\)|\{(\w+)=/g)].flatMap(([, by, match]) =>
        (by ?? match).split(', '),
      )
      for (const label of labels)
        assert.ok(label === 'le' || family.labelNames.includes(label), `${name} ${label}`)
    }
  })

  it('class the operations of the core API', () => {
    const expected = {
      investigation:
        'investigations findEntities exportInvestigation addMember addTimelineEvent upsertEntity importFile changes',
      memory: 'recall context session addKnowledge deleteKnowledge remember startSession appendMessages',
      agent: 'run ask cancelRun runEvents lifecycleEvents',
      admin: 'me status auditLog createTenant createUser revokeApiKey eraseUser exportUserData',
    }
    const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()]
    const fields = Object.assign({}, ...roots.map((root) => root.getFields()))
    for (const [operationClass, names] of Object.entries(expected))
      for (const name of names.split(' '))
        assert.equal(
          classifyOperation({ name, returns: getNamedType(fields[name].type).name }),
          operationClass,
          name,
        )
  })
})

describe('the log', () => {
  it("has a line under each response's request id, and keeps an id from a proxy", async () => {
    const idOf = async (headers) =>
      (await post(server, admin.key, '{ me { id } }', headers)).headers.get('x-request-id')
    const ids = [
      await idOf(),
      await idOf({ 'x-request-id': 'edge-7' }),
      await idOf({ 'x-request-id': 'not an id' }),
    ]
    assert.equal(ids[1], 'edge-7')
    assert.match(ids[2], /^[0-9a-f-]{36}$/)
    const lines = server.logs.map((line) => JSON.parse(line))
    for (const id of ids) assert.equal(lines.find(({ requestId }) => requestId === id).userId, admin.id)
  })
})

describe('health', () => {
  it('says alive and ready', async () => {
    assert.equal((await fetch(`${server.url}/healthz`)).status, 200)
    assert.equal((await (await fetch(`${server.url}/readyz`)).json()).status, 'ready')
  })
})

describe('after the server has stopped', () => {
  it('neither metrics, logs nor spans have held text that a client chose', async () => {
    await admin.raw(`query ${MARKER} { ${MARKER}: me { id } }`)
    await admin.raw(`{ ${MARKER} }`)
    await fetch(`${server.url}/${MARKER}`)
    const metrics = await scrape(server)
    await server.stop()
    assert.doesNotMatch([metrics, ...server.logs, JSON.stringify(spans)].join(), new RegExp(MARKER, 'i'))
  })

  it("the caller's trace runs from the request through the model and a tool to recall", () => {
    const traced = spans.filter(({ traceId }) => traceId === TRACE)
    const lineage = (span) =>
      span ? [...lineage(traced.find(({ spanId }) => spanId === span.parentSpanId)), span.name] : []
    const paths = traced.map((span) => lineage(span).join(' > '))
    for (const path of ['mutation ask > run > model', 'mutation ask > run > tool > recall'])
      assert.ok(paths.includes(path), `${path} is not among ${paths}`)
  })
})
