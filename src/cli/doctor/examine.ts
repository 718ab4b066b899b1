import { createChatModel } from '../../models/chat/chat-model.ts'
import { openBackplane } from '../../platform/backplane.ts'
import { type Check, type CheckResult, runCheck } from '../../platform/check.ts'
import { type Config, type Environment, readConfig, StartupError } from '../../platform/config.ts'
import { createLifecycle } from '../../platform/lifecycle.ts'
import { createConnection } from '../../recall/weaviate/connection.ts'
import { loadPersistedOperations } from '../../server/limits/persisted-operations.ts'
import {
  checkAddress,
  checkCollector,
  checkEmbeddings,
  checkIdentityProvider,
  checkMcpServer,
} from './network-checks.ts'
import { storeChecks } from './store-checks.ts'

/** Long enough to fetch the local embedding model. */
const TIMEOUT_MS = 120_000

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
    ...Object.entries(config.mcpServers).map(([name, server]) => ({
      name: `mcp ${name}`,
      check: () => checkMcpServer(server, signal),
    })),
    ...when(config.oidcIssuer, 'identity provider', (issuer) =>
      checkIdentityProvider(issuer, config.oidcJwksUrl),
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
