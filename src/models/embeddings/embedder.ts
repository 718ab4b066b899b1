import { setTimeout as sleep } from 'node:timers/promises'
import { type Breaker, createBreaker } from '../../platform/breaker.ts'
import { hasCode, unavailable } from '../../platform/errors.ts'
import type { Platform } from '../../platform/platform.ts'
import { RefusedTexts } from './embedding-provider.ts'
import { createLocalProvider } from './local-provider.ts'
import { createOpenaiProvider } from './openai-provider.ts'
import { dot, normalise } from './vectors.ts'

export interface EmbeddingModel {
  /** The name and the dimensions. Vectors under different ids cannot be compared. */
  id: string
  dimensions: number
  /** The cosine that this model gives to unrelated texts: near 0 for some models, 0.7 for others. */
  baseline: number
}

export interface Embedder {
  /** Undefined until the model has answered once. */
  readonly model: EmbeddingModel | undefined
  /** Why the last attempt to load or use the model failed; undefined once it answers again. */
  readonly problem: string | undefined
  readonly batchSize: number
  /** Hears when the model first answers, and when it answers again after a problem. */
  onReady(listener: () => void): void
  /** Unit vectors. A question goes ahead of background work, and gives up sooner. */
  embed(texts: string[], purpose: 'question' | 'background'): Promise<Float32Array[]>
}

const PROVIDERS = { local: createLocalProvider, openai: createOpenaiProvider }
const BACKGROUND_TIMEOUT_MS = { local: 300_000, openai: 30_000 }
const FIRST_RETRY_MS = 250

/** They have no word and no subject in common. */
const UNRELATED_TEXTS = [
  'Knead the dough until smooth.',
  'Saturn has icy rings.',
  'Her mortgage rate went up.',
  'Our goalkeeper saved two penalties.',
]

function baselineOf(vectors: Float32Array[]) {
  const cosines = vectors.flatMap((a, at) => vectors.slice(at + 1).map((b) => dot(a, b)))
  const mean = cosines.reduce((sum, cosine) => sum + cosine, 0) / cosines.length
  // A low mean is noise in so small a sample, and one near 1 says that the model knows none of the words.
  return mean > 0.1 && mean < 0.95 ? mean : 0
}

/** Returns at once, and loads the model in the background. Undefined when embeddings are off. */
export function startEmbedder(platform: Platform): Embedder | undefined {
  const { config, lifecycle, log } = platform
  if (config.embeddings === 'off') return undefined
  const provider = PROVIDERS[config.embeddings](config)
  const breaker = (name: string, timeoutMs: number) =>
    createBreaker(platform, { name, timeoutMs, isOutage: (error) => !(error instanceof RefusedTexts) })
  const question = breaker('embedder', config.embeddingTimeoutMs)
  const background = breaker('background-embedder', BACKGROUND_TIMEOUT_MS[config.embeddings])
  const listeners: (() => void)[] = []
  let model: EmbeddingModel | undefined
  let problem: string | undefined
  let connecting = false

  const call = async (texts: string[], through: Breaker) => {
    const wellFormed = texts.map((text) => Buffer.from(text).toString())
    const vectors = await through.run(
      (signal) => provider.embed(wellFormed, { urgent: through === question, signal }),
      lifecycle.signal,
    )
    return vectors.map(normalise)
  }

  function report(error: unknown) {
    const reason = hasCode(error, 'UNAVAILABLE') ? error.message : 'The embedding model failed.'
    if (!problem && !lifecycle.signal.aborted)
      log.warn(`${reason} Recall uses keywords until the model answers.`)
    problem ??= reason
  }

  async function probe() {
    await provider.load(lifecycle.signal)
    const vectors = await call(UNRELATED_TEXTS, background)
    const dimensions = vectors[0]?.length ?? 0
    const id = `${provider.name}@${dimensions}`
    log.info({ model: id }, 'The embedding model is ready')
    problem = undefined
    if (id !== model?.id) model = { id, dimensions, baseline: baselineOf(vectors) }
    for (const listener of listeners) listener()
  }

  function connect() {
    if (connecting) return
    connecting = true
    lifecycle.background('load the embedding model', async () => {
      for (let pause = FIRST_RETRY_MS; connecting; pause = Math.min(pause * 2, provider.longestRetryMs)) {
        try {
          await probe()
          connecting = false
        } catch (error) {
          report(error)
          await sleep(pause, undefined, { signal: lifecycle.signal })
        }
      }
    })
  }

  lifecycle.onClose(provider.close)
  connect()

  return {
    get model() {
      return model
    },
    get problem() {
      return problem
    },
    batchSize: provider.batchSize,
    onReady: (listener) => void listeners.push(listener),
    async embed(texts, purpose) {
      try {
        const vectors = await call(texts, purpose === 'question' ? question : background)
        if (vectors.every(({ length }) => length === model?.dimensions)) return vectors
        throw unavailable("The embedding server's vectors changed their length.")
      } catch (error) {
        if (error instanceof RefusedTexts) throw error
        report(error)
        connect()
        throw error
      }
    },
  }
}
