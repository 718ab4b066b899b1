// What the governance tests share: a user with records of many kinds, and ways to look into the stores.
import { quoted } from '#src/platform/database/catalogue.js'

/** Calls the mutation whose input type is named after it. */
export const mutate = (client, name, input, selection = '{ id }') =>
  client.gql(...operation(name, input, selection))

export const refuses = (client, code, name, input, selection = '{ __typename }') =>
  client.fails(code, ...operation(name, input, selection))

const operation = (name, input, selection) => [
  `mutation($input: ${name[0].toUpperCase()}${name.slice(1)}Input!) { ${name}(input: $input) ${selection} }`,
  { input },
]

export const idOf = async (...call) => (await mutate(...call)).id

export const ERASE = `mutation($id: ID!, $dryRun: Boolean) {
  eraseUser(userId: $id, dryRun: $dryRun) { status steps { name affected } legalHolds { id reason } } }`

export const VERIFY = `query($checkpoint: String) {
  verifyAuditLog(checkpoint: $checkpoint) { intact entries firstBrokenSeq fault checkpoint } }`

export const byName = (counts) => Object.fromEntries(counts.map(({ name, affected }) => [name, affected]))

export async function runJob(client, name) {
  const job = await client.gql(
    'mutation($name: JobName!) { runJob(name: $name) { failure counts { name affected } } }',
    { name },
  )
  if (job.failure) throw new Error(job.failure)
  return byName(job.counts)
}

export async function recalled(client, query) {
  const { hits } = await client.gql(
    'query($query: String!) { recall(input: { query: $query }) { hits { text } } }',
    { query },
  )
  return hits.map((hit) => hit.text)
}

export async function converse(client, content, investigationId) {
  const sessionId = await idOf(client, 'startSession', { investigationId })
  const [{ id: messageId }] = await mutate(client, 'appendMessages', {
    sessionId,
    messages: [{ role: 'USER', content }],
  })
  return { sessionId, messageId }
}

/** Personal records that say `${word}private`, and a case whose records say `${word}shared`. */
export async function fill(client, word, memberIds = []) {
  const [mine, ours] = [`${word}private`, `${word}shared`]
  const investigationId = await idOf(client, 'createInvestigation', {
    title: `Case ${ours}`,
    summary: ours,
    memberIds,
  })
  const evidenceId = await idOf(client, 'addEvidence', {
    investigationId,
    content: `${ours} beacon to 203.0.113.5`,
  })
  await mutate(client, 'addHypothesis', { investigationId, statement: `${ours} is a loader` })
  await mutate(client, 'addTimelineEvent', {
    investigationId,
    occurredAt: '2026-03-01T09:30:00Z',
    description: ours,
  })
  await client.gql(
    'mutation($content: String!) { addKnowledge(entries: [{ type: REFERENCE, content: $content }]) { id } }',
    {
      content: `${ours} runbook`,
    },
  )
  await mutate(client, 'remember', { content: `${mine} works nights` })
  await mutate(client, 'setPreference', { key: 'tone', value: mine })
  await mutate(client, 'putStoreItem', { key: 'draft', value: { note: mine } })
  await mutate(client, 'recordConsent', { purpose: 'LEARNING', granted: true })
  const { sessionId, messageId } = await converse(client, `${mine} saw 198.51.100.7 again`)
  const linked = await converse(client, `${word}linked question`, investigationId)
  const runId = await idOf(client, 'ask', { sessionId, message: `What about ${mine}?` })
  await client
    .subscribe('subscription($runId: ID!) { runEvents(runId: $runId) { seq } }', { runId })
    .collect()
  return { investigationId, evidenceId, sessionId, messageId, runId, linked }
}

/** The number of rows that meet a condition, for each table that has any. */
export async function countRows({ catalogue, pool }, condition, values = []) {
  const counts = {}
  for (const { name } of catalogue) {
    const { rows } = await pool.query(
      `SELECT count(*)::int AS n FROM ${quoted(name)} stored WHERE ${condition}`,
      values,
    )
    if (rows[0].n) counts[name] = rows[0].n
  }
  return counts
}

export const rowsNaming = (services, id) => countRows(services, 'strpos(stored::text, $1) > 0', [id])

/** All of a tenant's sealed text, opened. */
export async function allText({ catalogue, pool, keyring }, tenantId) {
  const seal = await keyring.sealFor(tenantId)
  const texts = []
  for (const { name, columns } of catalogue) {
    if (name === 'Embedding' || !columns.some((column) => column.name === 'sealed')) continue
    const sql = `SELECT id, sealed FROM ${quoted(name)} WHERE "tenantId" = $1 ORDER BY id`
    for (const row of (await pool.query(sql, [tenantId])).rows) {
      texts.push(`${name} ${JSON.stringify(seal.open(`${name}:${row.id}`, row.sealed))}`)
    }
  }
  return texts.join('\n')
}

/** What someone who owns the database could do to the journal, around its triggers. */
export const tamper = ({ pool }, sql) =>
  pool.query(
    `ALTER TABLE "JournalEntry" DISABLE TRIGGER USER; ${sql}; ALTER TABLE "JournalEntry" ENABLE TRIGGER USER`,
  )
