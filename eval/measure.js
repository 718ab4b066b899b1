import { plainBm25 } from './bm25.js'

const TOP = 10
const RECALL = 'query ($input: RecallInput!) { recall(input: $input) { degraded hits { id } } }'

/** The last is the plain call: only the weights and the kind are given. */
export const VARIANTS = {
  keywords: { method: 'KEYWORD', minRelevance: 0 },
  vectors: { method: 'SEMANTIC', minRelevance: 0 },
  'combined, no floor': { minRelevance: 0 },
  combined: {},
}

const shareFound = (answers, found) =>
  answers.filter((answer) => found.includes(answer)).length / answers.length

/** For each way of searching, the mean share of a question's answers that are in its top 10. */
export async function measure(corpora, variants, onQuestion) {
  const sums = Object.fromEntries(['BM25', ...Object.keys(variants)].map((name) => [name, 0]))
  const total = corpora.reduce((sum, { questions }) => sum + questions.length, 0)
  let asked = 0
  for (const { kind, documents, questions, client, ids } of corpora) {
    const baseline = plainBm25(documents)
    for (const { query, answers } of questions) {
      sums.BM25 += shareFound(answers, baseline(query, TOP))
      for (const [name, variant] of Object.entries(variants)) {
        const input = {
          query,
          kinds: [kind],
          limit: TOP,
          weights: { relevance: 1, recency: 0, importance: 0 },
          ...variant,
        }
        const { hits, degraded } = await client.gql(RECALL, { input })
        if (degraded.length)
          throw new Error(`Recall ran without ${degraded.join(' and ')}, so there is no figure.`)
        sums[name] += shareFound(
          answers.map((key) => ids.get(key)),
          hits.map(({ id }) => id),
        )
      }
      onQuestion(++asked, total)
    }
  }
  const figures = Object.entries(sums).map(([name, sum]) => [name, Number((sum / total).toFixed(3))])
  return { questions: total, ...Object.fromEntries(figures) }
}
