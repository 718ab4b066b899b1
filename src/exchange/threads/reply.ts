import { parentPort } from 'node:worker_threads'
import { CasemindError } from '../../platform/errors.ts'

/** An error's class does not survive the way between threads, so a refusal travels as its parts. */
export type Reply<Result> =
  { result: Result } | { refusal: Pick<CasemindError, 'code' | 'message' | 'details'> }

/** Does a thread's one job, and tells the main thread how it went. */
export async function replyWith<Result>(job: () => Promise<Result>) {
  const reply = await job().then(
    (result): Reply<Result> => ({ result }),
    (error: unknown): Reply<Result> => {
      if (!(error instanceof CasemindError)) throw error
      return { refusal: { code: error.code, message: error.message, details: error.details } }
    },
  )
  parentPort?.postMessage(reply)
}
