import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { Client } from '@modelcontextprotocol/sdk/client/index.js'
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js'
import { Redis } from 'ioredis'
import { batches } from '#src/platform/batches.js'
import { table } from '#src/platform/database/table.js'
import { ask } from '../agent/assistant.js'
import { eventually } from '../support/eventually.js'
import { startModelServer } from '../support/model-server.js'
import { startServer } from '../support/server.js'
import { queryCalls, subscriptionCalls, toolCalls } from './calls.js'
import { mayRead, maySee, PRIVACY_ROLES, WORD } from './markers.js'
import { operation, rootFields } from './operation.js'
import { plant, settingsFor } from './plant.js'

const model = await startModelServer()
const server = await startServer({ env: settingsFor(model) })
after(() => server.close().finally(model.close))

const world = await plant(server, model)
const { markers, actors, owners } = world
for (const owner of owners)
  await eventually(async () => assert.equal((await owner.gql('{ status { indexLag } }')).indexLag, 0))

const errorTexts = []
const REFUSALS = ['FORBIDDEN', 'NOT_FOUND']
const names = (object) => Object.keys(object).sort()
const flatten = (calls) => Object.entries(calls).flatMap(([name, list]) => list.map((args) => [name, args]))

function assertOnly(allowed, value, channel) {
  const leaked = [...markers.in(value)].filter((marker) => !allowed(markers.all.get(marker)))
  assert.deepEqual(markers.describe(leaked), [], `leaked through ${channel}`)
}

/** A call that is refused as malformed would show nothing, and so prove nothing. */
function noteRefusal(name, { message, code }) {
  errorTexts.push(message)
  assert.ok(
    REFUSALS.includes(code) || (name === 'previewLessons' && code === 'CONFLICT'),
    `${name}: ${code} ${message}`,
  )
}

async function throughQueries(actor, check) {
  for (const [name, args] of flatten(queryCalls(world, actor))) {
    const { data, errors = [] } = await actor.raw(operation('query', name), args)
    for (const { message, extensions } of errors) noteRefusal(name, { message, ...extensions })
    check(data, name)
  }
}

async function throughTools(actor, check) {
  const calls = flatten(toolCalls(world)).map(([name, args]) => ({ name, arguments: args }))
  const visibleCase = (await actor.raw('{ investigations(orderBy: CREATED_AT_ASC) { nodes { id } } }')).data
    ?.investigations.nodes[0]
  model.reset()
  model.script('run', ...[...batches(calls, 30)].map((toolCalls) => ({ toolCalls })))
  const { events, last } = await ask(actor, `What does the ${WORD} hold?`, {
    investigationId: visibleCase?.id,
    view: { visibility: 'DEBUG' },
  })
  assert.equal(last.type, 'RunCompleted', last.message)
  check(events, "a run's events")
  check(
    model.requestsOf('run').map(({ body }) => body),
    'the model',
  )

  const mcp = new Client({ name: 'leak test', version: '1' })
  const requestInit = { headers: { authorization: `Bearer ${actor.key}` } }
  await mcp.connect(new StreamableHTTPClientTransport(new URL('/mcp', server.url), { requestInit }))
  for (const call of calls)
    check(await mcp.callTool(call).catch((error) => errorTexts.push(error.message)), `MCP's ${call.name}`)
  await mcp.close()
}

/** Streams that replay are read up to the actor's own last write; the others until a key made for them is revoked. */
async function throughSubscriptions(actor, check, meanwhile) {
  const key = await actor.gql('mutation { createApiKey(input: { name: "streams" }) { id secret } }')
  let lastWrite
  const readers = flatten(subscriptionCalls(world, actor)).map(async ([name, args]) => {
    const stream = server.as(key.secret).subscribe(operation('subscription', name), args)
    try {
      for (let event = await stream.next(); event; event = await stream.next()) {
        check(event, name)
        const about = name === 'changes' && world.records.find(({ id }) => id === event.resourceId)
        if (about)
          assert.ok(maySee(actor, about.place), `changes named a ${about.type} in ${about.place.name}`)
        if (event.resourceId && event.resourceId === (await lastWrite)?.id) break
      }
    } catch (error) {
      if (error instanceof assert.AssertionError) throw error
      if (error.code !== 'UNAUTHENTICATED') noteRefusal(name, error)
    }
    await stream.close()
  })
  const all = Promise.all(readers)
  all.catch(() => {})
  await meanwhile()
  lastWrite = actor.gql('mutation { remember(input: { content: "The last write." }) { id } }')
  await Promise.all([lastWrite, ...readers.slice(0, 2)])
  await actor.gql('mutation($id: ID!) { revokeApiKey(id: $id) }', { id: key.id })
  await all
}

test('every query, subscription and tool is among the calls', async () => {
  assert.deepEqual(names(queryCalls(world, actors[0])), names(rootFields('query')))
  assert.deepEqual(names(subscriptionCalls(world, actors[0])), names(rootFields('subscription')))
  assert.deepEqual(
    names(toolCalls(world)),
    (await owners[0].gql('{ assistantTools { name } }')).map(({ name }) => name).sort(),
  )
})

test('every text field of every kind of record holds a marker', async () => {
  // Filled by the server, from other records' text or from none.
  const unmarked = new Set([
    'Evidence.sha256',
    'Run.trace',
    'Run.sources',
    'Run.pendingApproval',
    'Run.triage',
  ])
  const { kinds, db, keyring } = server.services
  const seal = await keyring.sealFor(owners[0].tenant)
  for (const kind of kinds) {
    const texts = (await table(db, kind.model).findMany({ where: { tenantId: owners[0].tenant } })).map(
      (row) => kind.open(seal, row),
    )
    assert.ok(texts.length, `no ${kind.model} was planted`)
    for (const field of Object.keys(texts[0]).filter((name) => !unmarked.has(`${kind.model}.${name}`))) {
      assert.ok(markers.in(texts.map((text) => text[field])).size, `${kind.model}.${field} holds no marker`)
    }
  }
})

for (const actor of actors) {
  const tenant = actor.tenant === actors[0].tenant ? 'one tenant' : 'the other tenant'
  const who = `${owners.includes(actor) ? 'the owning ' : ''}${actor.role} of ${tenant}, cleared for ${actor.clearance}, ${actor.member ? 'on' : 'off'} the team`
  test(`${who}: exactly the permitted markers appear`, async () => {
    const permitted = (marker) => mayRead(actor, marker)
    const seen = new Set()
    function check(value = null, channel) {
      assertOnly(permitted, value, channel)
      for (const marker of markers.in(value)) seen.add(marker)
    }
    await throughQueries(actor, check)
    await throughSubscriptions(actor, check, () => throughTools(actor, check))
    const missing = [...markers.all].filter(([marker, planted]) => permitted(planted) && !seen.has(marker))
    assert.deepEqual(markers.describe(missing.map(([marker]) => marker)), [], 'permitted, but never shown')
  })
}

test("another user's export adds only that user's own text, and only for the privacy roles", async () => {
  const [owner] = owners
  for (const actor of actors.filter((each) => each !== owner)) {
    const { data } = await actor.raw(operation('query', 'exportUserData'), { userId: owner.id })
    const entitled = PRIVACY_ROLES.includes(actor.role) && actor.tenant === owner.tenant
    assert.equal(data !== null, entitled)
    const inTheirPlace = ({ place, exposure }) =>
      mayRead(actor, {
        exposure,
        place: { ...place, owner: place.owner === owner.id ? actor.id : place.owner },
      })
    assertOnly(inTheirPlace, data, `exportUserData as ${actor.role}`)
  }
})

test("a tenant's export is for its admins cleared for RED, and holds nothing of another tenant", async () => {
  for (const actor of actors) {
    const response = await fetch(`${server.url}/tenant-export`, {
      headers: { authorization: `Bearer ${actor.key}` },
    })
    assert.equal(response.ok, actor.role === 'ADMIN' && actor.clearance === 'RED')
    assertOnly(
      ({ place }) => response.ok && place.tenant === actor.tenant,
      await response.text(),
      'the tenant export',
    )
  }
})

test('no marker is in the logs, the metrics or an error, and none but titles and tags in the database or Redis', async () => {
  const metrics = await (
    await fetch(`${server.url}/metrics`, { headers: { authorization: `Bearer ${server.operator.key}` } })
  ).text()
  assert.match(metrics, /memory_access_violations_total/)
  assertOnly(() => false, [server.logs, metrics, errorTexts], 'logs, metrics or errors')

  const { pool } = server.services
  for (const { tablename } of (
    await pool.query("SELECT tablename FROM pg_tables WHERE schemaname = 'public'")
  ).rows) {
    const { rows } = await pool.query(`SELECT * FROM "${tablename}"`)
    const readable = rows
      .flatMap(Object.values)
      .map((value) => (Buffer.isBuffer(value) ? value.toString('latin1') : value))
    assertOnly(
      ({ exposure }) => exposure === 'plain' && ['Investigation', 'Knowledge'].includes(tablename),
      readable,
      tablename,
    )
  }

  if (!server.env.REDIS_URL) return
  const redis = new Redis(server.env.REDIS_URL)
  const read = {
    string: (key) => redis.get(key),
    stream: (key) => redis.xrange(key, '-', '+'),
    none: () => null,
  }
  const keys = await redis.keys(`${server.env.CASEMIND_REDIS_PREFIX}*`)
  const stored = await Promise.all(
    keys.map(async (key) => [key, await read[await redis.type(key)](key)]),
  ).finally(() => redis.quit())
  assert.ok(stored.length)
  const decoded = stored.flat(4).map((value) => Buffer.from(String(value), 'base64').toString('latin1'))
  assertOnly(() => false, [stored, decoded], 'Redis')
})
