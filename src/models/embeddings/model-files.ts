import { randomUUID } from 'node:crypto'
import { createWriteStream, existsSync } from 'node:fs'
import { mkdir, rename, rm } from 'node:fs/promises'
import { homedir } from 'node:os'
import { dirname, join } from 'node:path'
import { pipeline } from 'node:stream/promises'
import type { Config } from '../../platform/config.ts'
import { unavailable } from '../../platform/errors.ts'

const FILES = {
  tokenizer: 'tokenizer.json',
  tokenizerConfig: 'tokenizer_config.json',
  weights: 'onnx/model_quantized.onnx',
}

/** The paths of a model's files on this machine. */
export type ModelFiles = typeof FILES

const filesIn = (folder: string): ModelFiles => ({
  tokenizer: join(folder, FILES.tokenizer),
  tokenizerConfig: join(folder, FILES.tokenizerConfig),
  weights: join(folder, FILES.weights),
})

const cacheFolder = ({ cacheHome }: Config, model: string) =>
  join(cacheHome ?? join(homedir(), '.cache'), 'casemind', 'models', encodeURIComponent(model))

/** The file appears under its name only when it is whole, so a cut download is never taken for a model. */
async function download(url: string, path: string, signal: AbortSignal) {
  const { origin, pathname } = new URL(url)
  const failure = (reason: string) =>
    unavailable(
      `The embedding model could not be fetched from ${origin}${pathname} (${reason}). On a closed network, set CASEMIND_EMBEDDING_MODEL_DIR.`,
    )
  const response = await fetch(url, { signal }).catch(() => Promise.reject(failure('no connection')))
  if (!response.ok || !response.body) {
    await response.body?.cancel()
    throw failure(`status ${response.status}`)
  }
  const partial = `${path}.${randomUUID()}.partial`
  try {
    await mkdir(dirname(path), { recursive: true })
    await pipeline(response.body, createWriteStream(partial), { signal })
    await rename(partial, path)
  } catch {
    await rm(partial, { force: true }).catch(() => {})
    throw failure(`the transfer broke off, or ${dirname(path)} cannot be written`)
  }
}

/** Finds the model in the operator's folder, or else in the user's cache, fetching what that lacks. */
export async function obtainModelFiles(config: Config, model: string, signal: AbortSignal) {
  const folder = config.embeddingModelDir ?? cacheFolder(config, model)
  const missing = Object.values(FILES).filter((file) => !existsSync(join(folder, file)))
  if (config.embeddingModelDir && missing.length)
    throw unavailable(`CASEMIND_EMBEDDING_MODEL_DIR lacks ${missing.join(', ')}.`)
  const hub = (config.huggingFaceUrl ?? 'https://huggingface.co').replace(/\/$/, '')
  for (const file of missing)
    await download(`${hub}/${model}/resolve/main/${file}`, join(folder, file), signal)
  return filesIn(folder)
}

/** For files that do not load, such as a proxy's error page. The operator's own folder is left alone. */
export async function discardCachedModel(config: Config, model: string) {
  if (!config.embeddingModelDir) await rm(cacheFolder(config, model), { recursive: true, force: true })
}
