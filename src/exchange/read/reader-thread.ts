import { parentPort, workerData } from 'node:worker_threads'
import { CasemindError } from '../../platform/errors.ts'
import type { Draft, ReadOptions } from './draft.ts'
import { readFile } from './read-file.ts'

export interface ReaderJob {
  bytes: Uint8Array
  options: ReadOptions
}

/** An error's class does not survive the way between threads, so a refusal travels as its parts. */
export type ReaderReply = { draft: Draft } | { refusal: Pick<CasemindError, 'code' | 'message' | 'details'> }

const { bytes, options }: ReaderJob = workerData
const reply = await readFile(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), options).then(
  (draft): ReaderReply => ({ draft }),
  (error: unknown): ReaderReply => {
    if (!(error instanceof CasemindError)) throw error
    return { refusal: { code: error.code, message: error.message, details: error.details } }
  },
)
parentPort?.postMessage(reply)
