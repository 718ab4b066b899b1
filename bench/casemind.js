import { homedir } from 'node:os'
import { setTimeout as sleep } from 'node:timers/promises'
import { spawnServer } from '../test/support/process.js'
import { freshStores, OPERATOR_KEY } from '../test/support/stores.js'
import { residentMegabytes } from './measure.js'
import { httpClient, subscribe } from './wire.js'

const RUN_EVENTS =
  'subscription($id: ID!) { runEvents(runId: $id, visibility: MINIMAL) { ... on Token { text } } }'
const ENTRIES_PER_CALL = 500

/** `casemind serve` in its own process, used as a senior analyst: authentication, sealing and the journal are all on. */
export async function startCasemind(modelUrl, settings = {}) {
  const { env, remove } = await freshStores({
    HOME: homedir(),
    NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS,
    NODE_OPTIONS: process.env.BENCH_NODE_OPTIONS,
    CASEMIND_EMBEDDINGS: 'openai',
    OPENAI_BASE_URL: modelUrl,
    ...settings,
  })
  let server = await spawnServer(env)
  const operator = httpClient(server.url, OPERATOR_KEY)
  const { id } = await operator(
    'mutation { createUser(input: { email: "bench@example.com", name: "Bench", role: SENIOR_ANALYST }) { id } }',
  )
  const { secret } = await operator(
    'mutation($id: ID) { createApiKey(input: { userId: $id, name: "bench" }) { secret } }',
    { id },
  )
  let send = httpClient(server.url, secret)
  const gql = (query, variables) => send(query, variables)

  return {
    gql,
    megabytes: () => residentMegabytes(server.child.pid),
    async addKnowledge(texts) {
      for (let from = 0; from < texts.length; from += ENTRIES_PER_CALL) {
        const entries = texts
          .slice(from, from + ENTRIES_PER_CALL)
          .map((content) => ({ type: 'REFERENCE', content }))
        await gql('mutation($entries: [KnowledgeInput!]!) { addKnowledge(entries: $entries) { id } }', {
          entries,
        })
      }
    },
    async recall(query) {
      const { hits, degraded } = await gql(
        'query($query: String!) { recall(input: { query: $query, limit: 10, minRelevance: 0 }) { degraded hits { id text score } } }',
        { query },
      )
      if (!hits.length || degraded.length)
        throw new Error(`Recall gave ${hits.length} hits, without [${degraded}].`)
    },
    async untilSearchable() {
      // Asking costs the server too, so a long wait asks less often, and overshoots by 2% at most.
      const start = Date.now()
      for (let waited = 0; waited < 1_800_000; waited = Date.now() - start) {
        const { semanticSearch, indexLag } = await gql('{ status { semanticSearch indexLag } }')
        if (semanticSearch && indexLag === 0) return
        await sleep(Math.max(50, waited / 50))
      }
      throw new Error('The index did not catch up in half an hour.')
    },
    openCase: async () =>
      (await gql('mutation { createInvestigation(input: { title: "Benchmark" }) { id } }')).id,
    /** One timeline event for each text, imported as a CSV file. */
    importTimeline(investigationId, texts) {
      const rows = texts.map(
        (text, index) =>
          `${new Date(1.75e12 + index * 60_000).toISOString()},"${text.replaceAll('"', '""')}"`,
      )
      const contentBase64 = Buffer.from(['time,description', ...rows].join('\n')).toString('base64')
      return gql('mutation($input: ImportFileInput!) { importFile(input: $input) { format } }', {
        input: { investigationId, filename: 'timeline.csv', contentBase64 },
      })
    },
    startSession: async () => (await gql('mutation { startSession(input: {}) { id } }')).id,
    ask: async (sessionId, message) =>
      (
        await gql('mutation($input: AskInput!) { ask(input: $input) { id } }', {
          input: { sessionId, message },
        })
      ).id,
    follow: (runId, onEvent) =>
      subscribe(server.url, secret, { query: RUN_EVENTS, variables: { id: runId } }, onEvent),
    stop: () => server.stop(),
    async start() {
      server = await spawnServer(env)
      send = httpClient(server.url, secret)
    },
    close: () => server.stop().finally(remove),
  }
}
