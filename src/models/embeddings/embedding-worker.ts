// Runs in a worker thread: says "ready" once the model is loaded, then answers each text with its vector.
import { readFile } from 'node:fs/promises'
import { parentPort, workerData } from 'node:worker_threads'
import { Tokenizer } from '@huggingface/tokenizers'
import { env, InferenceSession, Tensor } from 'onnxruntime-web'
import type { ModelFiles } from './model-files.ts'

/** The length that sentence-transformers models are used at. Time grows faster than length. */
const MAX_TOKENS = 256

const files: ModelFiles = workerData
const readJson = async (path: string) => JSON.parse(await readFile(path, 'utf8'))

env.wasm.numThreads = 1
env.logLevel = 'fatal'
const tokenizer = new Tokenizer(await readJson(files.tokenizer), await readJson(files.tokenizerConfig))
const session = await InferenceSession.create(await readFile(files.weights))

/** Texts go through one at a time: padding a batch costs more here than batching saves. */
async function embed(text: string) {
  const all: number[] = tokenizer.encode(text).ids
  const ids = all.length > MAX_TOKENS ? [...all.slice(0, MAX_TOKENS - 1), ...all.slice(-1)] : all
  const tensor = (values: BigInt64Array) => new Tensor('int64', values, [1, ids.length])
  const { last_hidden_state: output } = await session.run({
    input_ids: tensor(BigInt64Array.from(ids, BigInt)),
    attention_mask: tensor(new BigInt64Array(ids.length).fill(1n)),
    ...(session.inputNames.includes('token_type_ids') && {
      token_type_ids: tensor(new BigInt64Array(ids.length)),
    }),
  })
  const states = output?.data
  if (!(states instanceof Float32Array)) throw new Error('The model has no last_hidden_state output')
  // The sum of the tokens' states points the same way as their mean.
  const pooled = new Float32Array(states.length / ids.length)
  for (let at = 0; at < states.length; at++) {
    const dimension = at % pooled.length
    pooled[dimension] = (pooled[dimension] ?? 0) + (states[at] ?? 0)
  }
  return pooled
}

parentPort?.on('message', async (text: string) => parentPort?.postMessage(await embed(text)))
parentPort?.postMessage('ready')
