import { once } from 'node:events'
import { Worker } from 'node:worker_threads'
import type { Config } from '../../platform/config.ts'
import { unavailable } from '../../platform/errors.ts'
import type { EmbeddingProvider } from './embedding-provider.ts'
import { discardCachedModel, obtainModelFiles } from './model-files.ts'

const DEFAULT_MODEL = 'Xenova/all-MiniLM-L6-v2'

/** An ONNX sentence-transformer in a worker thread, so that embedding never stalls a stream. */
export function createLocalProvider(config: Config): EmbeddingProvider {
  const name = config.embeddingModel ?? DEFAULT_MODEL
  const waiting = { urgent: [] as (() => void)[], background: [] as (() => void)[] }
  let running: { worker: Worker; exited: AbortSignal } | undefined
  let busy = false

  async function load(signal: AbortSignal) {
    if (running && !running.exited.aborted) return
    const files = await obtainModelFiles(config, name, signal)
    const worker = new Worker(new URL('./embedding-worker.js', import.meta.url), {
      workerData: files,
      execArgv: [],
    })
    const exit = new AbortController()
    worker.on('error', () => exit.abort()).on('exit', () => exit.abort())
    running = { worker, exited: exit.signal }
    try {
      await once(worker, 'message', { signal: AbortSignal.any([signal, exit.signal]) })
    } catch {
      await worker.terminate()
      signal.throwIfAborted()
      await discardCachedModel(config, name)
      throw unavailable(`The files of ${name} are damaged, or are not an ONNX sentence-transformer.`)
    }
  }

  /** The worker gets one text at a time, so a question waits for one background text at most. */
  async function embedOne(text: string, urgent: boolean, signal: AbortSignal): Promise<Float32Array> {
    if (busy) await new Promise<void>((resolve) => waiting[urgent ? 'urgent' : 'background'].push(resolve))
    busy = true
    try {
      signal.throwIfAborted()
      if (!running) throw unavailable('The embedding model is not loaded.')
      running.worker.postMessage(text)
      const [vector] = await once(running.worker, 'message', { signal: running.exited })
      return vector
    } finally {
      const next = waiting.urgent.shift() ?? waiting.background.shift()
      busy = next !== undefined
      next?.()
    }
  }

  return {
    name,
    batchSize: 16,
    longestRetryMs: 60_000,
    load,
    embed: (texts, { urgent, signal }) => Promise.all(texts.map((text) => embedOne(text, urgent, signal))),
    close: async () => void (await running?.worker.terminate()),
  }
}
