import { z } from 'zod'
import { choice, integer, optional, text, timeout, url, withDefault } from './setting.ts'

const wholeNumber = z.string().regex(/^\d+$/).transform(Number)

export const recallSettings = {
  embeddings: choice('CASEMIND_EMBEDDINGS', ['local', 'openai', 'off'], 'local'),
  embeddingModel: text('CASEMIND_EMBEDDING_MODEL'),
  embeddingBaseUrl: url('CASEMIND_EMBEDDING_BASE_URL', 'http', 'https'),
  embeddingApiKey: text('CASEMIND_EMBEDDING_API_KEY'),
  embeddingDimensions: optional(
    'CASEMIND_EMBEDDING_DIMENSIONS',
    'a whole number from 1 to 16384',
    wholeNumber.pipe(z.number().min(1).max(16_384)),
  ),
  embeddingTimeoutMs: timeout('CASEMIND_EMBEDDING_TIMEOUT', '3s'),
  embeddingModelDir: optional('CASEMIND_EMBEDDING_MODEL_DIR', 'a folder', z.string()),
  huggingFaceUrl: url('HF_ENDPOINT', 'http', 'https'),
  cacheHome: optional('XDG_CACHE_HOME', 'a folder', z.string()),
  minRelevance: withDefault(
    'CASEMIND_MIN_RELEVANCE',
    'a number from 0 to 1',
    z.string().transform(Number).pipe(z.number().min(0).max(1)),
    '0.25',
  ),
  indexWaitMs: timeout('CASEMIND_INDEX_WAIT', '30s'),
  weaviateUrl: url('WEAVIATE_URL', 'http', 'https'),
  weaviateGrpcHost: text('WEAVIATE_GRPC_HOST'),
  weaviateGrpcPort: integer('WEAVIATE_GRPC_PORT', 50_051, 1, 65_535),
  weaviateApiKey: text('WEAVIATE_API_KEY'),
  weaviateTimeoutMs: timeout('WEAVIATE_TIMEOUT', '5s'),
}
