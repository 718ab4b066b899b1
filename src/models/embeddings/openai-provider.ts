import { z } from 'zod'
import type { Config } from '../../platform/config.ts'
import { unavailable } from '../../platform/errors.ts'
import { openaiClient } from '../openai-client.ts'
import { type EmbeddingProvider, RefusedTexts } from './embedding-provider.ts'

const DEFAULT_MODEL = 'text-embedding-3-small'
const BAD_REQUEST = new Set([400, 413, 422])

const refusal = z.object({ status: z.number() })

/** Servers send numbers or base64 as they like, whichever was asked for. */
const vector = z.union([
  z.custom<number[]>(Array.isArray).transform((numbers) => new Float32Array(numbers)),
  z.string().transform((base64) => {
    const bytes = new Uint8Array(Buffer.from(base64, 'base64'))
    return new Float32Array(bytes.buffer, 0, bytes.length >> 2)
  }),
])

const reply = z.object({
  data: z.array(
    z.object({
      index: z.number().nullish(),
      embedding: vector.refine((values) => values.length > 0 && values.every(Number.isFinite)),
    }),
  ),
})

/** The server's own words are left out: they can echo the text or the key. */
function explain(error: unknown) {
  const status = refusal.safeParse(error).data?.status
  if (!status)
    return unavailable('The embedding server cannot be reached. Check CASEMIND_EMBEDDING_BASE_URL.')
  const message = `The embedding server answered ${status}. Check CASEMIND_EMBEDDING_MODEL, its URL and its key.`
  return BAD_REQUEST.has(status) ? new RefusedTexts(message) : unavailable(message)
}

export function createOpenaiProvider(config: Config): EmbeddingProvider {
  const name = config.embeddingModel ?? DEFAULT_MODEL
  let client: ReturnType<typeof openaiClient> | undefined
  let acceptedDimensions = config.embeddingDimensions

  async function request(input: string[], dimensions: number | undefined, signal: AbortSignal) {
    client ??= openaiClient(
      config.embeddingBaseUrl ?? config.openaiBaseUrl,
      config.embeddingApiKey ?? config.openaiApiKey,
    )
    // With no stated format the SDK would decode any reply as base64, and garble one that is not.
    const body = await (await client).embeddings
      .create({ model: name, input, encoding_format: 'float', ...(dimensions && { dimensions }) }, { signal })
      .catch((error: unknown) => Promise.reject(explain(error)))
    const data = reply.safeParse(body).data?.data
    if (data?.length !== input.length)
      throw unavailable('The embedding server did not send a vector for each text.')
    return data.toSorted((a, b) => (a.index ?? 0) - (b.index ?? 0)).map(({ embedding }) => embedding)
  }

  return {
    name,
    batchSize: 128,
    longestRetryMs: 2000,
    load: async () => {},
    async embed(texts, { signal }) {
      try {
        return await request(texts, acceptedDimensions, signal)
      } catch (error) {
        if (!(error instanceof RefusedTexts && acceptedDimensions)) throw error
        const vectors = await request(texts, undefined, signal)
        acceptedDimensions = undefined
        return vectors
      }
    },
    close: async () => {},
  }
}
