import { once } from 'node:events'
import { createServer } from 'node:net'
import { createChatModel } from '../../models/chat/chat-model.ts'
import { createLocalProvider } from '../../models/embeddings/local-provider.ts'
import { createOpenaiProvider } from '../../models/embeddings/openai-provider.ts'
import { openBackplane } from '../../platform/backplane.ts'
import { type Check, type CheckResult, runCheck } from '../../platform/check.ts'
import { type Config, type Environment, readConfig, StartupError } from '../../platform/config.ts'
import { createLifecycle } from '../../platform/lifecycle.ts'
import { createConnection } from '../../recall/weaviate/connection.ts'
import { loadPersistedOperations } from '../../server/limits/persisted-operations.ts'
import { storeChecks } from './store-checks.ts'

/** Long enough to fetch the local embedding model. */
const TIMEOUT_MS = 120_000
const HTTP_TIMEOUT_MS = 10_000

const tryFetch = (url: string, init?: RequestInit) =>
  fetch(url, { ...init, signal: AbortSignal.timeout(HTTP_TIMEOUT_MS) }).catch(() => undefined)

/** The address must be free, or be held by a Casemind that is ready. */
async function checkAddress({ host, port }: Config) {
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

async function checkEmbeddings(config: Config, signal: AbortSignal) {
  const provider = (config.embeddings === 'local' ? createLocalProvider : createOpenaiProvider)(config)
  try {
    await provider.load(signal)
    await provider.embed(['casemind doctor'], { urgent: true, signal })
  } finally {
    await provider.close()
  }
}

async function checkCollector(endpoint: string) {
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

const when = <Value>(
  value: Value | undefined | false,
  name: string,
  check: (value: Value) => Promise<unknown>,
): Check[] => (value ? [{ name, check: async () => void (await check(value)) }] : [])

async function examineParts(config: Config) {
  const backplane = await openBackplane(config)
  const lifecycle = createLifecycle(backplane.log)
  lifecycle.onClose(backplane.close)
  const { signal } = lifecycle
  const checks = [
    { name: 'address', check: () => checkAddress(config) },
    ...storeChecks(config),
    ...backplane.checks,
    ...when(config.weaviateUrl, 'weaviate', (url) =>
      createConnection({ ...backplane, config, lifecycle }, url).check(),
    ),
    ...when(config.embeddings !== 'off', 'embeddings', () => checkEmbeddings(config, signal)),
    ...when(createChatModel(config, backplane), 'model', (chat) =>
      chat
        .complete({ system: 'Reply with the one word: ready', prompt: 'Are you ready?', signal })
        .catch((error: Error) => {
          throw new Error(`${error.message} Check OPENAI_BASE_URL, OPENAI_API_KEY and CASEMIND_CHAT_MODEL.`)
        }),
    ),
    ...when(config.traceEndpoint, 'tracing', checkCollector),
    ...when(config.persistedOperationsOnly || config.persistedOperationsFile, 'persisted operations', () =>
      loadPersistedOperations(config),
    ),
  ]
  return Promise.all(checks.map((check) => runCheck(check, TIMEOUT_MS))).finally(lifecycle.close)
}

/** Tries each part that the environment configures, without migrating or opening the embedded database. */
export async function examine(environment: Environment): Promise<CheckResult[]> {
  try {
    const config = readConfig(environment)
    return [
      { name: 'settings', ok: true },
      ...(await examineParts({ ...config, logLevel: 'silent', modelRetries: 0 })),
    ]
  } catch (error) {
    if (!(error instanceof StartupError)) throw error
    return error.message.split('\n').map((problem) => ({ name: 'settings', ok: false, problem }))
  }
}
