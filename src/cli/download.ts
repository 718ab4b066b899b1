import { randomBytes } from 'node:crypto'
import { createWriteStream } from 'node:fs'
import { rename, rm, stat } from 'node:fs/promises'
import { pipeline } from 'node:stream/promises'
import { z } from 'zod'
import { CasemindError, ERROR_CODES, unavailable } from '../platform/errors.ts'
import { type RemoteOptions, reach } from './remote.ts'

const refusal = z.object({
  errors: z.tuple([z.object({ message: z.string(), extensions: z.object({ code: z.enum(ERROR_CODES) }) })]),
})

/** The file appears under its name only once it is whole and on disk. Gives its size. */
export async function download(options: RemoteOptions, path: string, file: string) {
  const { url, key, headers } = reach(options)
  const response = await fetch(url + path, { headers: { ...headers, authorization: `Bearer ${key}` } }).catch(
    () => Promise.reject(unavailable(`No Casemind server answers at ${url}.`)),
  )
  // A proxy's sign-in page comes with status 200, and must not pass for an archive.
  if (response.headers.get('content-type') !== 'application/gzip' || !response.body) {
    const error = refusal.safeParse(await response.json().catch(() => null)).data?.errors[0]
    throw error
      ? new CasemindError(error.extensions.code, error.message)
      : unavailable(`${url} answered ${response.status}, with no archive.`)
  }
  const draft = `${file}.${randomBytes(4).toString('hex')}.part`
  try {
    await pipeline(response.body, createWriteStream(draft, { mode: 0o600, flush: true }))
    await rename(draft, file)
  } catch (error) {
    await rm(draft, { force: true })
    const why = error instanceof Error && 'syscall' in error ? error.message : 'the server stopped sending'
    throw unavailable(`${file} was not written: ${why}.`)
  }
  return (await stat(file)).size
}
