import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import pg from 'pg'
import { openCase } from '#src/investigations/cases/open-case.js'
import { storeRelations } from '#src/investigations/entities/relations.js'
import { storeEntities } from '#src/investigations/entities/store-entities.js'
import { storeEvidence } from '#src/investigations/evidence.js'
import { storeHypotheses } from '#src/investigations/hypotheses.js'
import { storeTimelineEvents } from '#src/investigations/timeline.js'
import { startServer } from '../support/server.js'
import { call, caseWithTeam, column, read, writeAs } from './casework.js'

const server = await startServer()
after(server.close)

const SEVERITIES = ['HIGH', 'LOW', 'CRITICAL', 'INFORMATIONAL', 'HIGH', 'MEDIUM', 'LOW']

/** Opened in one write, so that all their times are equal and only the tie-break orders them. */
async function sevenCases() {
  const { admin } = await server.tenant()
  const ids = await writeAs(server, admin, async (write) => {
    const opened = []
    for (const [n, severity] of SEVERITIES.entries()) {
      const tags = n % 2 ? ['odd', 'all'] : ['all']
      opened.push((await openCase(write, { title: `Case ${n % 3}`, severity, tags })).row.id)
    }
    return opened
  })
  const page = (args, more = '') =>
    admin.gql(
      `{ investigations(${args}) { nodes { id } pageInfo { hasNextPage hasPreviousPage startCursor endCursor } ${more} } }`,
    )
  const places = ({ nodes }) => nodes.map(({ id }) => ids.indexOf(id))
  return { admin, ids, page, places }
}

async function walk(page, forwards, args) {
  const [size, side, cursor, more] = forwards
    ? ['first', 'after', 'endCursor', 'hasNextPage']
    : ['last', 'before', 'startCursor', 'hasPreviousPage']
  const pages = [await page(`${size}: 3, ${args}`)]
  while (pages.at(-1).pageInfo[more])
    pages.push(await page(`${size}: 3, ${side}: "${pages.at(-1).pageInfo[cursor]}", ${args}`))
  return (forwards ? pages : pages.reverse()).flatMap(({ nodes }) => nodes)
}

test('every order pages forwards and backwards through ties and missing values', async () => {
  const { admin, ids, page, places } = await sevenCases()
  for (const n of [4, 1])
    await call(admin, 'closeInvestigation', { id: ids[n], disposition: 'BENIGN', resolution: 'Done' })
  const rising = {
    CREATED_AT: [0, 1, 2, 3, 4, 5, 6],
    CASE_NUMBER: [0, 1, 2, 3, 4, 5, 6],
    CLOSED_AT: [0, 2, 3, 5, 6, 4, 1],
    TITLE: [0, 3, 6, 1, 4, 2, 5],
    SEVERITY: [3, 1, 6, 5, 0, 4, 2],
  }
  for (const [sort, order] of Object.entries(rising)) {
    for (const forwards of [true, false]) {
      assert.deepEqual(places({ nodes: await walk(page, forwards, `orderBy: ${sort}_ASC`) }), order, sort)
      assert.deepEqual(
        places({ nodes: await walk(page, forwards, `orderBy: ${sort}_DESC`) }),
        order.toReversed(),
        sort,
      )
    }
  }
})

test("no row is skipped or repeated when the cursor's row is closed or deleted between pages", async () => {
  const { admin, ids, page, places } = await sevenCases()
  const next = (previous) =>
    page(`first: 2, filter: { status: [OPEN] }${previous ? `, after: "${previous.pageInfo.endCursor}"` : ''}`)
  const one = await next()
  await call(admin, 'closeInvestigation', { id: ids[5], disposition: 'BENIGN', resolution: 'Done' })
  const two = await next(one)
  await admin.gql(`mutation { deleteInvestigation(id: "${ids[3]}") }`)
  await call(admin, 'createInvestigation', { title: 'Newer' })
  assert.deepEqual([one, two, await next(two)].map(places), [
    [6, 5],
    [4, 3],
    [2, 1],
  ])
})

test('skip gives numbered pages, and counts and facets follow the filters but not the page', async () => {
  const { page, places } = await sevenCases()
  const counts = 'totalCount facets { severity { value count } tags { value count } }'
  const second = await page('first: 2, skip: 2, filter: { severity: [HIGH, LOW] }', counts)
  assert.deepEqual(places(second), [1, 0])
  assert.deepEqual(
    [second.pageInfo.hasPreviousPage, second.pageInfo.hasNextPage, second.totalCount],
    [true, false, 4],
  )
  assert.deepEqual(second.facets, {
    severity: [
      { value: 'HIGH', count: 2 },
      { value: 'LOW', count: 2 },
    ],
    tags: [
      { value: 'all', count: 4 },
      { value: 'odd', count: 1 },
    ],
  })
  assert.deepEqual(
    places(await page('filter: { tags: ["odd"], severity: [LOW, MEDIUM], status: [] }')),
    [5, 1],
  )
})

test('bad paging is refused by the name of its argument', async () => {
  const { admin, page } = await sevenCases()
  const { endCursor } = (await page('first: 1')).pageInfo
  for (const [args, argument] of [
    ['first: -1', 'first'],
    ['first: 1001', 'first'],
    ['first: 1, last: 1', 'last'],
    ['skip: -1', 'skip'],
    ['after: "nonsense"', 'after'],
    [`before: "${endCursor}", orderBy: TITLE_ASC`, 'before'],
    [`search: "${'a b c d e f g h i j k l m n o p q'}"`, 'search'],
  ]) {
    const { issues } = await admin.fails('BAD_USER_INPUT', `{ investigations(${args}) { totalCount } }`)
    assert.deepEqual(issues[0].path, [argument])
  }
})

test('a filter on a marking goes by the one in effect, and counts leave out hidden rows', async () => {
  const { id, add, lead, senior } = await caseWithTeam(server)
  for (const tlp of ['GREEN', 'AMBER', 'AMBER_STRICT', 'RED'])
    await add('addEvidence', { content: tlp, tlp, type: 'LOG' })
  const marked = (tlp) => column(lead, id, `evidence(filter: { tlp: [${tlp}] })`, 'content')
  assert.deepEqual(
    [await marked('GREEN'), await marked('AMBER'), await marked('AMBER_STRICT, RED')],
    [[], ['GREEN', 'AMBER'], ['AMBER_STRICT', 'RED']],
  )
  assert.deepEqual(
    (
      await read(
        senior,
        id,
        'evidence(first: 2) { totalCount facets { type { count } } pageInfo { hasNextPage } }',
      )
    ).evidence,
    {
      totalCount: 2,
      facets: { type: [{ count: 2 }] },
      pageInfo: { hasNextPage: false },
    },
  )
})

/** The fewest statements of three runs, once the index is idle: background work can only add some. */
async function statementsOf(context, run) {
  const { db, search } = server.services
  for (const { id } of await db.tenant.findMany()) await search.catchUp(id)
  const counts = []
  for (let attempt = 0; attempt < 3; attempt += 1) {
    const { mock } = context.mock.method(pg.Client.prototype, 'query')
    await run()
    const texts = mock.calls.map(({ arguments: [query] }) => query.text ?? query)
    mock.restore()
    counts.push(
      texts.filter((text) => /^\s*SELECT/.test(text) && !/Journal|pg_stat|ApiKey/.test(text)).length,
    )
  }
  return Math.min(...counts)
}

test('counts cost a statement only when they are asked for', async (context) => {
  const { page } = await sevenCases()
  const cost = (more) => statementsOf(context, () => page('first: 2', more))
  assert.deepEqual(
    [await cost(''), await cost('totalCount'), await cost('totalCount facets { status { count } }')],
    [1, 2, 3],
  )
})

async function fillCase(write, number) {
  const destination = { investigationId: (await openCase(write, { title: `Case ${number}` })).row.id }
  const ids = async (store, draft) =>
    (
      await store(
        write,
        destination,
        Array.from({ length: 6 }, (_, n) => draft(n)),
      )
    ).map(({ row }) => row.id)
  const evidence = await ids(storeEvidence, (n) => ({ content: `Beacon to 192.0.2.${n}` }))
  const entities = await ids(storeEntities, (n) => ({ value: `192.0.2.${n}` }))
  await ids(storeRelations, (n) => ({ fromId: entities[n], toId: entities[(n + 1) % 6], type: 'talks-to' }))
  await ids(storeHypotheses, (n) => ({ statement: `Idea ${n}`, supportingEvidenceIds: [evidence[n]] }))
  await ids(storeTimelineEvents, (n) => ({
    description: `Step ${n}`,
    occurredAt: new Date(),
    evidenceIds: [evidence[n]],
    entityIds: [entities[n]],
  }))
}

test('the statements of a nested query do not grow with the page size', async (context) => {
  const { admin } = await server.tenant()
  await writeAs(server, admin, async (write) => {
    for (let number = 0; number < 6; number += 1) await fillCase(write, number)
  })
  const query = `query($n: Int) { investigations(first: $n) { totalCount nodes {
    tlp lead { name } members { name }
    timeline(first: $n) { totalCount nodes { tlp author { name } evidence { source } entities { value } } }
    evidence(first: $n, search: "beacon") { facets { type { count } } nodes { supersededBy { id } mentions(first: 2) { nodes { entity { id } } } } }
    hypotheses(first: $n) { nodes { supportingEvidence { id } history(first: 2) { totalCount nodes { confidence } } } }
    entities(first: $n) { nodes {
      tlp mentionCount otherCases { caseNumber } facts(first: 2) { totalCount } outgoingRelations(first: 2) { nodes { to { value } } }
    } }
  } } }`
  const { nodes } = await admin.gql(query, { n: 6 })
  assert.deepEqual(
    nodes.map(({ evidence, entities }) => evidence.nodes.length + entities.nodes.length),
    [12, 12, 12, 12, 12, 12],
  )
  const [small, large] = [
    await statementsOf(context, () => admin.gql(query, { n: 2 })),
    await statementsOf(context, () => admin.gql(query, { n: 6 })),
  ]
  context.diagnostic(`${small} statements for pages of 2, and ${large} for pages of 6`)
  assert.ok(small > 10)
  assert.ok(large <= small, `${large} > ${small}`)
})
