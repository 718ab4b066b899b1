import { type Command, Option } from 'commander'
import { type Client, createClient } from 'graphql-ws'
import { Agent } from 'undici'
import WebSocket from 'ws'
import { z } from 'zod'
import { CasemindError, ERROR_CODES, unauthenticated, unavailable } from '../platform/errors.ts'

export interface RemoteOptions {
  url: string
  key?: string
  tenant?: string
  json?: boolean
}

/** A command that works through the running server, which alone may open the data folder. */
export const remoteCommand = (parent: Command, name: string) =>
  parent
    .command(name)
    .addOption(
      new Option('--url <url>', 'the server')
        .env('CASEMIND_URL')
        .default(`http://127.0.0.1:${process.env.PORT || 4000}`),
    )
    .addOption(new Option('--key <key>', 'an API key; else CASEMIND_ADMIN_KEY').env('CASEMIND_KEY'))
    .addOption(
      new Option('--tenant <slug>', "with the operator's key, the tenant to act in").env('CASEMIND_TENANT'),
    )
    .option('--json', 'print the result as JSON')

const response = z.object({
  data: z.unknown().optional(),
  errors: z
    .array(
      z.object({
        message: z.string(),
        extensions: z.object({ code: z.enum(ERROR_CODES) }).catch({ code: 'INTERNAL' }),
      }),
    )
    .optional(),
})

function dataOf<Data>(body: unknown, shape: z.ZodType<Data>): Data {
  const { data, errors: [error] = [] } = response.parse(body)
  if (error) throw new CasemindError(error.extensions.code, error.message)
  return shape.parse(data)
}

/** Node's fetch gives up after five silent minutes, which a large import or restore can take. */
const patiently: object = { dispatcher: new Agent({ headersTimeout: 0, bodyTimeout: 0 }) }

export function connect(options: RemoteOptions) {
  const key = options.key ?? process.env.CASEMIND_ADMIN_KEY
  if (!key) throw unauthenticated('Give a key with --key, or set CASEMIND_KEY.')
  const origin = options.url.replace(/\/(graphql\/?)?$/, '')
  const headers = { authorization: `Bearer ${key}`, ...(options.tenant && { 'x-tenant-id': options.tenant }) }
  const unreachable = () => unavailable(`No Casemind server answers at ${origin}. Start one, or give --url.`)

  /** Any route of the server, with the key. */
  const send = (path: string, init: RequestInit & { headers?: Record<string, string> } = {}) =>
    fetch(origin + path, { ...init, ...patiently, headers: { ...headers, ...init.headers } }).catch(() =>
      Promise.reject(unreachable()),
    )

  /** `body` is the variables, or a ready multipart form. */
  async function request<Data>(shape: z.ZodType<Data>, query: string, body: object | FormData = {}) {
    const json = {
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ query, variables: body }),
    }
    const reply = await send('/graphql', { method: 'POST', ...(body instanceof FormData ? { body } : json) })
    return dataOf(await reply.json().catch(() => Promise.reject(unreachable())), shape)
  }

  async function* subscribe<Data>(
    shape: z.ZodType<Data>,
    query: string,
    variables: Record<string, unknown> = {},
    signal?: AbortSignal,
  ) {
    const url = `${origin.replace(/^http/, 'ws')}/graphql`
    const client: Client = createClient({
      url,
      webSocketImpl: WebSocket,
      connectionParams: headers,
      retryAttempts: 0,
    })
    signal?.addEventListener('abort', () => void Promise.allSettled([client.dispose()]))
    try {
      for await (const result of client.iterate({ query, variables })) yield dataOf(result, shape)
    } finally {
      await client.dispose()
    }
  }

  return { send, request, subscribe }
}

/** Prints a result: as JSON under --json, otherwise as the lines for a person. */
export function print(options: { json?: boolean }, result: unknown, lines: () => string | string[]) {
  console.log(options.json ? JSON.stringify(result, null, 2) : [lines()].flat().join('\n'))
}
