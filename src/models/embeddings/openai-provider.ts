import { z } from 'zod'
import type { Config } from '../../platform/config.ts'
import { unavailable } from '../../platform/errors.ts'
import { openaiClient } from '../openai-client.ts'
import { type EmbeddingProvider, RefusedTexts } from './embedding-provider.ts'
import { dot } from './vectors.ts'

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
      embedding: vector.refine((values) => values.length > 0 && Number.isFinite(dot(values, values))),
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

/** The format is always stated: with none, the SDK decodes any reply as base64, and garbles one that is not. */
interface Style {
  encoding_format: 'base64' | 'float'
  dimensions?: number
}

/** Ways to ask, the best first. The first that the server takes is kept. */
function stylesFor(dimensions: number | undefined): Style[] {
  const formats: Style[] = [{ encoding_format: 'base64' }, { encoding_format: 'float' }]
  return dimensions ? [...formats.map((format) => ({ ...format, dimensions })), ...formats] : formats
}

async function connect(config: Config) {
  const { wholeReplyFetch } = await import('./whole-reply-fetch.ts')
  const baseUrl = config.embeddingBaseUrl ?? config.openaiBaseUrl
  return openaiClient(baseUrl, config.embeddingApiKey ?? config.openaiApiKey, wholeReplyFetch)
}

export function createOpenaiProvider(config: Config): EmbeddingProvider {
  const name = config.embeddingModel ?? DEFAULT_MODEL
  let client: ReturnType<typeof openaiClient> | undefined
  let styles = stylesFor(config.embeddingDimensions)

  async function request(input: string[], style: Style, signal: AbortSignal) {
    client ??= connect(config)
    const body = await (await client).embeddings
      .create({ model: name, input, ...style }, { signal })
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
      let refused: unknown
      for (const style of styles) {
        try {
          const vectors = await request(texts, style, signal)
          styles = [style]
          return vectors
        } catch (error) {
          if (!(error instanceof RefusedTexts)) throw error
          refused = error
        }
      }
      throw refused
    },
    close: async () => {},
  }
}
