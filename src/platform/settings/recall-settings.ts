import { choice, text, url } from './setting.ts'

export const recallSettings = {
  embeddings: choice('CASEMIND_EMBEDDINGS', ['local', 'openai', 'off'], 'local'),
  embeddingModel: text('CASEMIND_EMBEDDING_MODEL'),
  embeddingBaseUrl: url('CASEMIND_EMBEDDING_BASE_URL', 'http', 'https'),
  weaviateUrl: url('WEAVIATE_URL', 'http', 'https'),
}
