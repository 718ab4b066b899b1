import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { batches } from '#src/platform/batches.js'

const EVERY = 16

async function storeTechniques({ admin }, techniques) {
  const ids = new Map()
  for (const batch of batches(techniques, 100)) {
    const entries = batch.map(({ name, description }) => ({
      type: 'REFERENCE',
      title: name,
      content: description,
    }))
    const stored = await admin.gql(
      'mutation ($entries: [KnowledgeInput!]!) { addKnowledge(entries: $entries) { id } }',
      { entries },
    )
    for (const [at, { id }] of stored.entries()) ids.set(batch[at].id, id)
  }
  return { client: admin, ids }
}

/** The techniques are knowledge, and every 16th procedure asks for its own. */
export function attackCorpora(folder) {
  const paths = ['techniques.json', 'procedures.json'].map((file) => join(folder, 'attack', file))
  if (!paths.every(existsSync)) return []
  const [techniques, procedures] = paths.map((path) => JSON.parse(readFileSync(path, 'utf8')))
  const corpus = {
    kind: 'KNOWLEDGE',
    documents: techniques.map(({ id, name, description }) => ({ key: id, text: `${name} ${description}` })),
    questions: procedures
      .filter((_, at) => at % EVERY === 0)
      .map(({ text, technique }) => ({ query: text, answers: [technique] })),
    store: (tenant) => storeTechniques(tenant, techniques),
  }
  return [corpus]
}
