import { once } from 'node:events'
import { Worker } from 'node:worker_threads'
import { CasemindError, limitExceeded } from '../../platform/errors.ts'
import type { Draft, ReadOptions } from './draft.ts'
import { checkFileSize } from './limits.ts'
import { readFile } from './read-file.ts'
import type { ReaderJob, ReaderReply } from './reader-thread.ts'
import { isGzip, isZip } from './unpack.ts'

/** Below this, reading takes less of the main thread than starting another would. */
const SMALL_FILE_BYTES = 32 * 1024
const MAX_HEAP_MB = 2048
const MAX_SECONDS = 300

/** `readFile` on a thread of its own, so that streams do not stall and a hostile file cannot take the server down. */
export async function readOffThread(bytes: Buffer, options: ReadOptions): Promise<Draft> {
  checkFileSize(bytes.length)
  if (bytes.length <= SMALL_FILE_BYTES && !isZip(bytes) && !isGzip(bytes)) return readFile(bytes, options)
  const workerData: ReaderJob = { bytes, options }
  const worker = new Worker(new URL('./reader-thread.js', import.meta.url), {
    workerData,
    resourceLimits: { maxOldGenerationSizeMb: MAX_HEAP_MB },
  })
  try {
    const replies = await once(worker, 'message', { signal: AbortSignal.timeout(MAX_SECONDS * 1000) })
    const reply: ReaderReply = replies[0]
    if ('draft' in reply) return reply.draft
    throw new CasemindError(reply.refusal.code, reply.refusal.message, reply.refusal.details)
  } catch (error) {
    const code = error instanceof Error && 'code' in error ? error.code : undefined
    if (code !== 'ERR_WORKER_OUT_OF_MEMORY' && code !== 'ABORT_ERR') throw error
    throw limitExceeded(
      `Reading the file takes more than ${MAX_HEAP_MB} MB or ${MAX_SECONDS} seconds. Split it, and import the parts.`,
    )
  } finally {
    await worker.terminate()
  }
}
