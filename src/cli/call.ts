import { randomBytes } from 'node:crypto'
import { createWriteStream } from 'node:fs'
import { rename, rm, stat } from 'node:fs/promises'
import { pipeline } from 'node:stream/promises'
import { z } from 'zod'
import { CasemindError, ERROR_CODES, unavailable } from '../platform/errors.ts'
import { connect, type RemoteOptions } from './remote.ts'

export const fields = z.record(z.string(), z.unknown())

/** Runs an operation whose one root field is aliased `result`. */
export async function call<Result>(
  options: RemoteOptions,
  shape: z.ZodType<Result>,
  query: string,
  variables: object = {},
): Promise<Result> {
  return shape.parse((await connect(options).request(fields, query, variables)).result)
}

const page = z.object({
  nodes: z.array(fields),
  pageInfo: z.object({ hasNextPage: z.boolean(), endCursor: z.string().nullable() }),
})

/** Every row of a root list. */
export async function listAll(options: RemoteOptions, list: string, selection: string) {
  const query = `query($after: String) {
    result: ${list}(first: 200, after: $after) { nodes { ${selection} } pageInfo { hasNextPage endCursor } } }`
  const rows: z.infer<typeof fields>[] = []
  for (let after: string | null = null; ; ) {
    const { nodes, pageInfo }: z.infer<typeof page> = await call(options, page, query, { after })
    rows.push(...nodes)
    if (!pageInfo.hasNextPage) return rows
    after = pageInfo.endCursor
  }
}

const refusal = z.object({
  errors: z.tuple([z.object({ message: z.string(), extensions: z.object({ code: z.enum(ERROR_CODES) }) })]),
})

/** The file appears under its name only once it is whole and on disk. Gives its size. */
export async function download(options: RemoteOptions, path: string, file: string) {
  const response = await connect(options).send(path)
  if (!response.ok || !response.body) {
    const error = refusal.safeParse(await response.json().catch(() => null)).data?.errors[0]
    throw error
      ? new CasemindError(error.extensions.code, error.message)
      : unavailable(`The server answered ${response.status}.`)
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
