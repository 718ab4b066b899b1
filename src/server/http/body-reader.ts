import type { IncomingMessage, ServerResponse } from 'node:http'
import type { Config } from '../../platform/config.ts'
import { CasemindError, invalidInput, limitExceeded } from '../../platform/errors.ts'
import type { Caller } from '../caller.ts'

/** All that is read from someone who has not signed in: enough for introspection. */
export const ANONYMOUS_BYTES = 64 * 1024
/** Bodies beyond this share one budget, so that a few large uploads at once cannot exhaust memory. */
const LARGE_BYTES = 2 ** 20
const LEAST_BUDGET = 300 * 2 ** 20

const cutShort = () => invalidInput([{ path: [], message: 'The request ended before its body did.' }])
const crowded = () =>
  new CasemindError('UNAVAILABLE', 'Other large requests are under way. Try again shortly.', {
    retryAfter: 5,
  })

export function bodyReader({ maxBodyBytes }: Config) {
  const budget = Math.max(maxBodyBytes, LEAST_BUDGET)
  let held = 0

  function refusalFor(caller: Caller, bytes: number) {
    if (!caller.actor && bytes > ANONYMOUS_BYTES) return caller.refusal
    if (bytes > maxBodyBytes) return limitExceeded(`A request's body may hold ${maxBodyBytes} bytes at most.`)
    return bytes > LARGE_BYTES && held > budget ? crowded() : undefined
  }

  return (request: IncomingMessage, response: ServerResponse, caller: Caller) =>
    new Promise<Buffer<ArrayBuffer>>((resolve, reject) => {
      const early = request.destroyed
        ? cutShort()
        : refusalFor(caller, Number(request.headers['content-length'] ?? 0))
      if (early) return reject(early)
      const chunks: Buffer[] = []
      let size = 0

      function onData(chunk: Buffer) {
        size += chunk.length
        held += chunk.length
        chunks.push(chunk)
        const refusal = refusalFor(caller, size)
        if (refusal) stop(refusal)
      }

      // The rest is read and dropped: a client that is still sending would otherwise never see the answer.
      function stop(reason: CasemindError) {
        request.off('data', onData)
        chunks.length = 0
        reject(reason)
      }

      request.on('data', onData).on('end', () => resolve(Buffer.concat(chunks.splice(0))))
      response.once('close', () => {
        held -= size
        if (!request.readableEnded) stop(cutShort())
      })
    })
}
