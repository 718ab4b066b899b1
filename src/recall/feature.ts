import type { AccessServices } from '../access/access-services.ts'
import { startEmbedder } from '../models/embeddings/embedder.ts'
import { unavailable } from '../platform/errors.ts'
import './graphql/recall.ts'
import './graphql/reindex.ts'
import './graphql/status.ts'
import { questionVectors } from './question-vectors.ts'
import type { RecallServices } from './recall-services.ts'
import { startSearch } from './search.ts'

export async function startRecall(
  below: AccessServices & Pick<RecallServices, 'chat'>,
): Promise<RecallServices> {
  const embedder = startEmbedder(below)
  if (embedder) {
    below.checks.push({
      name: 'embeddings',
      async check() {
        if (embedder.problem || !embedder.model)
          throw unavailable(embedder.problem ?? 'The embedding model is still loading.')
      },
    })
  }
  return {
    ...below,
    embedder,
    embedQuestion: embedder && questionVectors(below, embedder),
    search: await startSearch(below, embedder),
    recallListeners: [],
  }
}
