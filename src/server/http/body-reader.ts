import type { IncomingMessage, ServerResponse } from 'node:http'
import type { Config } from '../../platform/config.ts'
import { CasemindError, invalidInput, limitExceeded } from '../../platform/errors.ts'
import type { Caller } from '../caller.ts'

/** All that is read from someone who has not signed in: enough for introspection. */
export const ANONYMOUS_BYTES = 64 * 1024
/** Bodies beyond this share one budget, so that a few large uploads at once cannot exhaust memory. */
const LARGE_BYTES = 2 ** 20
const LARGEST_BODIES_AT_ONCE = 2

export function bodyReader({ maxBodyBytes }: Config) {
  const budget = Math.max(maxBodyBytes * LARGEST_BODIES_AT_ONCE, 256 * LARGE_BYTES)
  let held = 0

  return (request: IncomingMessage, response: ServerResponse, caller: Caller) =>
    new Promise<Buffer<ArrayBuffer>>((resolve, reject) => {
      const chunks: Buffer[] = []
      let size = 0
      let reserved = 0

      function refusalFor(bytes: number) {
        if (!caller.actor && bytes > ANONYMOUS_BYTES) return caller.refusal
        if (bytes > maxBodyBytes)
          return limitExceeded(`A request's body may hold ${maxBodyBytes} bytes at most.`)
        if (bytes <= Math.max(LARGE_BYTES, reserved)) return undefined
        if (held + bytes - reserved > budget)
          return new CasemindError('UNAVAILABLE', 'Other large requests are under way. Try again shortly.', {
            retryAfter: 5,
          })
        if (!reserved)
          response.once('close', () => {
            held -= reserved
          })
        held += bytes - reserved
        reserved = bytes
        return undefined
      }

      function onData(chunk: Buffer) {
        size += chunk.length
        chunks.push(chunk)
        const refusal = refusalFor(size)
        if (!refusal) return
        // The rest is read and dropped: a client that is still sending would otherwise never see the answer.
        request.off('data', onData)
        chunks.length = 0
        reject(refusal)
      }

      const cutShort = () =>
        reject(invalidInput([{ path: [], message: 'The request ended before its body did.' }]))
      if (request.destroyed) return cutShort()
      const refusal = refusalFor(Number(request.headers['content-length'] ?? 0))
      if (refusal) return reject(refusal)
      request.on('data', onData).on('error', cutShort)
      request.on('end', () => resolve(Buffer.concat(chunks.splice(0))))
    })
}
