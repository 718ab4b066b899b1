import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { type Client, createClient, type Role, type Tlp } from 'casemind/client'
import { newSecret } from '../access/api-keys.ts'
import { type AppOptions, createApp } from '../app.ts'
import { newId } from '../platform/ids.ts'

export interface TestServer {
  url: string
  operatorKey: string
  /** A client with the operator's key, which is also the first tenant's admin. */
  client: Client
  /** Makes a user in the first tenant, with a key and a client of their own. */
  addUser(user: {
    role: Role
    clearance?: Tlp
    name?: string
  }): Promise<{ id: string; key: string; client: Client }>
  /** Stops the server and deletes its data. */
  close(): Promise<void>
}

/**
 * A real server on a free loopback port, with its data in a temporary folder. It reads nothing from
 * `process.env`, and has embeddings and rate limits off unless `env` turns them on.
 */
export async function startTestServer(options: AppOptions = {}): Promise<TestServer> {
  const folder = await mkdtemp(join(tmpdir(), 'casemind-'))
  const removeFolder = () => rm(folder, { recursive: true, force: true })
  const operatorKey = newSecret()
  const env = {
    PORT: '0',
    CASEMIND_EMBEDDINGS: 'off',
    CASEMIND_RATE_LIMITS: 'off',
    CASEMIND_LOG_LEVEL: 'warn',
    ...options.env,
    CASEMIND_DATA_DIR: folder,
    CASEMIND_ADMIN_KEY: operatorKey,
  }
  const app = await createApp({ ...options, env }).catch(async (error: unknown) => {
    await removeFolder()
    throw error
  })
  const client = createClient({ url: app.url, key: operatorKey })
  const clients = [client]

  return {
    url: app.url,
    operatorKey,
    client,
    async addUser({ role, clearance, name = role }) {
      const { createUser } = await client.createUser({
        input: { email: `${newId()}@example.com`, name, role, clearance },
      })
      const { createApiKey } = await client.createApiKey({ input: { userId: createUser.id, name } })
      const own = createClient({ url: app.url, key: createApiKey.secret })
      clients.push(own)
      return { id: createUser.id, key: createApiKey.secret, client: own }
    },
    async close() {
      await Promise.all(clients.map((each) => each.close()))
      await app.close().finally(removeFolder)
    },
  }
}
