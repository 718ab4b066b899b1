import { createClient, type Page, paginate } from 'casemind/client'
import { type Command, Option } from 'commander'
import { Agent, setGlobalDispatcher } from 'undici'
import { badInput, unauthenticated } from '../platform/errors.ts'

export interface RemoteOptions {
  url: string
  key?: string
  tenant?: string
  json?: boolean
}

/** A reader such as `head` closes the pipe once it has all that it wants. */
function endWithReader() {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error
    process.exit()
  })
}

/** A command that works through the running server, which alone may open the data folder. */
export const remoteCommand = (parent: Command, name: string) =>
  parent
    .command(name)
    .hook('preAction', endWithReader)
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

/** Where the server is, and what to present to it. */
export function reach(options: RemoteOptions) {
  const key = options.key || process.env.CASEMIND_ADMIN_KEY
  if (!key) throw unauthenticated('Give a key with --key, or set CASEMIND_KEY.')
  if (/[^ -~]/.test(key.trim())) throw unauthenticated('The key holds characters that no key has.')
  if (!/^https?:\/\//i.test(options.url)) throw badInput('--url', 'must start with http:// or https://')
  // Node's fetch gives up after five silent minutes, which a large import or backup can take.
  setGlobalDispatcher(new Agent({ headersTimeout: 0, bodyTimeout: 0 }))
  const headers: Record<string, string> = options.tenant ? { 'x-tenant-id': options.tenant } : {}
  return { url: options.url.replace(/\/(graphql\/?)?$/, ''), key, headers }
}

export const connect = (options: RemoteOptions) => createClient({ ...reach(options), webSocket: false })

export async function everyRow<Row>(
  fetchPage: (page: { first: number; after?: string }) => Promise<Page<Row>>,
) {
  const rows: Row[] = []
  for await (const row of paginate((after) => fetchPage({ first: 1000, after }))) rows.push(row)
  return rows
}
