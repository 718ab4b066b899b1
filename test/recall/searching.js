import assert from 'node:assert/strict'
import { eventually } from '../support/eventually.js'

export const RECALL = `query ($input: RecallInput!) {
  recall(input: $input) {
    degraded
    hits { id kind text title source at tlp investigationId sessionId score relevance recency importance }
  }
}`

export const recall = (client, query, more) => client.gql(RECALL, { input: { query, ...more } })

export const found = async (client, query, more) =>
  (await recall(client, query, more)).hits.map(({ id }) => id)

/** Takes texts or whole inputs, and gives the ids. */
export async function know(client, ...entries) {
  const stored = await client.gql(
    'mutation ($entries: [KnowledgeInput!]!) { addKnowledge(entries: $entries) { id } }',
    {
      entries: entries.map((entry) => ({
        type: 'REFERENCE',
        ...(typeof entry === 'string' ? { content: entry } : entry),
      })),
    },
  )
  return stored.map(({ id }) => id)
}

export const forget = (client, id) => client.gql('mutation ($id: ID!) { deleteKnowledge(id: $id) }', { id })

const creating = (field, type) => async (client, input) =>
  (await client.gql(`mutation ($input: ${type}!) { ${field}(input: $input) { id } }`, { input })).id

export const openCase = creating('createInvestigation', 'CreateInvestigationInput')
export const updateCase = creating('updateInvestigation', 'UpdateInvestigationInput')
export const addEvidence = creating('addEvidence', 'AddEvidenceInput')
export const addEvent = creating('addTimelineEvent', 'AddTimelineEventInput')
export const remember = creating('remember', 'RememberInput')

/** Takes [speaker, content, createdAt] for each message of a new session. */
export async function converse(client, ...turns) {
  const sessionId = await creating('startSession', 'StartSessionInput')(client, {})
  const messages = turns.map(([name, content, createdAt]) => ({ role: 'USER', name, content, createdAt }))
  const stored = await client.gql(
    'mutation ($input: AppendMessagesInput!) { appendMessages(input: $input) { id } }',
    {
      input: { sessionId, messages },
    },
  )
  return { sessionId, ids: stored.map(({ id }) => id) }
}

export const status = (client) => client.gql('{ status { semanticSearch indexLag } }')

export const untilEmbedded = (client) =>
  eventually(
    async () => assert.deepEqual(await status(client), { semanticSearch: true, indexLag: 0 }),
    180_000,
  )

export const embeddingsFrom = (model) => ({
  CASEMIND_EMBEDDINGS: 'openai',
  CASEMIND_EMBEDDING_BASE_URL: model.url,
  CASEMIND_EMBEDDING_TIMEOUT: '60s',
})

export const daysAgo = (days) => new Date(Date.now() - days * 86_400_000).toISOString()

export const sameSet = (actual, expected) => assert.deepEqual(actual.toSorted(), expected.toSorted())
