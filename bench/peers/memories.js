// Mem0 and LangGraph's store, called in process as their users call them.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { serve } from '../child.js'
import { latencies, residentMegabytes, timed } from '../measure.js'

async function mem0(modelUrl, folder) {
  Object.assign(process.env, { MEM0_TELEMETRY: 'false', MEM0_DIR: folder })
  const { Memory } = await import('mem0ai/oss')
  const openai = { apiKey: 'none', baseURL: modelUrl }
  const memory = new Memory({
    embedder: { provider: 'openai', config: { ...openai, embeddingDims: 384 } },
    llm: { provider: 'openai', config: openai },
    vectorStore: { provider: 'memory', config: { dimension: 384, dbPath: join(folder, 'vectors.db') } },
    historyDbPath: join(folder, 'history.db'),
  })
  return {
    add: (texts) =>
      memory.add(
        texts.map((content) => ({ role: 'user', content })),
        { userId: 'bench', infer: false },
      ),
    search: async (query) =>
      (await memory.search(query, { filters: { user_id: 'bench' }, topK: 10, threshold: 0 })).results,
  }
}

async function langgraph(modelUrl) {
  const [{ InMemoryStore }, { default: OpenAI }] = await Promise.all([
    import('@langchain/langgraph-checkpoint'),
    import('openai'),
  ])
  const client = new OpenAI({ apiKey: 'none', baseURL: modelUrl })
  const embedDocuments = async (input) =>
    (await client.embeddings.create({ model: 'stand-in', input })).data.map((each) => each.embedding)
  const embeddings = { embedDocuments, embedQuery: async (text) => (await embedDocuments([text]))[0] }
  const store = new InMemoryStore({ index: { dims: 384, embeddings, fields: ['text'] } })
  let stored = 0
  return {
    add: (texts) =>
      store.batch(texts.map((text) => ({ namespace: ['bench'], key: String(stored++), value: { text } }))),
    search: (query) => store.search(['bench'], { query, limit: 10 }),
  }
}

serve({
  async measure(name, modelUrl, { texts, questions, singles }) {
    const folder = mkdtempSync(join(tmpdir(), 'casemind-peer-'))
    try {
      const { add, search } = await { mem0, langgraph }[name](modelUrl, folder)
      const loading = await timed(async () => {
        for (let from = 0; from < texts.length; from += 500) await add(texts.slice(from, from + 500))
      })
      const recall = await latencies(questions, async (query) => {
        if (!(await search(query)).length) throw new Error(`${name} found nothing`)
      })
      const write = await latencies(singles, (text) => add([text]))
      return {
        bulkRate: (1000 * texts.length) / loading,
        recall,
        write,
        megabytes: residentMegabytes(process.pid),
      }
    } finally {
      rmSync(folder, { recursive: true })
    }
  },
})
