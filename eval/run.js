// Measures recall on LoCoMo and ATT&CK through the public API of a throwaway server, with no chat model.
// With WEAVIATE_URL set, the same records are then searched in Weaviate too.
import { resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { progressBar } from '#src/cli/progress-bar.js'
import { startServer } from '../test/support/server.js'
import { attackCorpora } from './attack.js'
import { locomoCorpora } from './locomo.js'
import { measure, VARIANTS } from './measure.js'

const PROTOCOLS = { 'LoCoMo evidence recall@10': locomoCorpora, 'ATT&CK hit@10': attackCorpora }
const MODEL_WAIT_MS = 600_000

const folder = resolve(process.env.INIT_CWD ?? '.', process.argv[2] ?? '')
const protocols = Object.entries(PROTOCOLS)
  .map(([name, read]) => ({ name, corpora: read(folder) }))
  .filter(({ corpora }) => corpora.length > 0)
if (protocols.length === 0) {
  console.error(
    'Usage: npm run eval -- <folder that holds locomo/*.json, or attack/techniques.json and procedures.json>',
  )
  process.exit(2)
}

const settings = (pattern) =>
  Object.fromEntries(Object.entries(process.env).filter(([name]) => pattern.test(name)))
const bar = progressBar()

async function untilSearchable(server, { admin }) {
  let most = 0
  for (let waited = 0; ; waited += 500, await sleep(500)) {
    const { semanticSearch, indexLag } = await admin.gql('{ status { semanticSearch indexLag } }')
    if (semanticSearch && indexLag === 0) return
    const { problem } = server.services.embedder ?? { problem: 'Embeddings are off.' }
    if (problem || (!semanticSearch && waited > MODEL_WAIT_MS))
      throw new Error(problem ?? 'The model did not load.')
    most = Math.max(most, indexLag)
    bar.update('records embedded', most - indexLag, most)
  }
}

async function report(server, title, variants) {
  const rows = {}
  for (const { name, corpora, tenant } of protocols) {
    await untilSearchable(server, tenant)
    rows[name] = await measure(corpora, variants, (done, total) => bar.update(name, done, total))
  }
  bar.clear()
  console.log(`${title}, ${server.services.embedder.model.id}`)
  console.table(rows)
}

const server = await startServer({
  env: {
    WEAVIATE_URL: '',
    CASEMIND_EMBEDDINGS: 'local',
    CASEMIND_EMBEDDING_TIMEOUT: '2m',
    WEAVIATE_TIMEOUT: '2m',
    ...settings(/^(CASEMIND_EMBEDDING|HF_ENDPOINT$|XDG_CACHE_HOME$)/),
  },
})
try {
  for (const protocol of protocols) {
    protocol.tenant = await server.tenant()
    for (const corpus of protocol.corpora) Object.assign(corpus, await corpus.store(protocol.tenant))
  }
  await report(server, 'In-process index', VARIANTS)
  if (process.env.WEAVIATE_URL) {
    await server.restart(settings(/^WEAVIATE_/))
    await report(server, 'Weaviate', { combined: VARIANTS.combined })
    for (const { id } of await server.services.db.tenant.findMany()) await server.services.search.drop(id)
  }
} catch (error) {
  bar.clear()
  console.error(error.message)
  process.exitCode = 1
} finally {
  await server.close()
}
