import { once } from 'node:events'
import { createServer } from 'node:net'
import { z } from 'zod'
import { connectClient, type McpServerSettings } from '../../agent/mcp/connect-client.ts'
import { createLocalProvider } from '../../models/embeddings/local-provider.ts'
import { createOpenaiProvider } from '../../models/embeddings/openai-provider.ts'
import type { Config } from '../../platform/config.ts'
import { isTrustedUrl } from '../../platform/settings/governance-settings.ts'

const HTTP_TIMEOUT_MS = 10_000

const tryFetch = (url: string, init?: RequestInit) =>
  fetch(url, { ...init, signal: AbortSignal.timeout(HTTP_TIMEOUT_MS) }).catch(() => undefined)

/** The address must be free, or be held by a Casemind that is ready. */
export async function checkAddress({ host, port }: Config) {
  const trial = createServer()
  const failure = await once(trial.listen(port, host), 'listening').then(
    () => void trial.close(),
    (error: NodeJS.ErrnoException) => error.code,
  )
  if (!failure) return
  const authority = `${host.includes(':') ? `[${host}]` : host}:${port}`
  const reply = failure === 'EADDRINUSE' ? await tryFetch(`http://${authority}/readyz`) : undefined
  const report = (await reply?.text()) ?? ''
  if (!report.includes('"checks"'))
    throw new Error(`Cannot listen on ${authority} (${failure}). Set HOST and PORT to a free address.`)
  if (!reply?.ok) throw new Error(`The Casemind at ${authority} is not ready: ${report}`)
}

export async function checkEmbeddings(config: Config, signal: AbortSignal) {
  const provider = (config.embeddings === 'local' ? createLocalProvider : createOpenaiProvider)(config)
  try {
    await provider.load(signal)
    await provider.embed(['casemind doctor'], { urgent: true, signal })
  } finally {
    await provider.close()
  }
}

export async function checkCollector(endpoint: string) {
  const url = `${endpoint.replace(/\/$/, '')}/v1/traces`
  const reply = await tryFetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: '{}',
  })
  // This request lacks the exporter's own headers, so a demand for credentials still shows a collector.
  if (!reply || (!reply.ok && reply.status !== 401 && reply.status !== 403))
    throw new Error(
      `No OTLP/HTTP collector answers at ${new URL(url).host}. Check OTEL_EXPORTER_OTLP_ENDPOINT.`,
    )
}

export async function checkMcpServer(server: McpServerSettings, signal: AbortSignal) {
  try {
    const connection = await connectClient(server, {}, signal)
    await connection.listTools(signal).finally(connection.close)
  } catch {
    throw new Error('It cannot be reached, or lists no tools. Check its entry in CASEMIND_MCP_SERVERS.')
  }
}

const discovery = z.object({ jwks_uri: z.string().refine(isTrustedUrl) })
const keySet = z.object({ keys: z.array(z.unknown()).min(1) })

export async function checkIdentityProvider(issuer: string, jwksUrl: string | undefined) {
  const read = async (url: string): Promise<unknown> => (await tryFetch(url))?.json().catch(() => undefined)
  const url =
    jwksUrl ??
    discovery.safeParse(await read(`${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`)).data
      ?.jwks_uri
  if (!url || !keySet.safeParse(await read(url)).success)
    throw new Error('No signing keys were found. Check CASEMIND_OIDC_ISSUER, or set CASEMIND_OIDC_JWKS_URL.')
}
