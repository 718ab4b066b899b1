import { once } from 'node:events'
import { connect } from 'node:net'
import type { Collection, WeaviateClient } from 'weaviate-client'
import { createBreaker } from '../../platform/breaker.ts'
import { hasCode, unavailable } from '../../platform/errors.ts'
import type { Platform } from '../../platform/platform.ts'
import { COLLECTION, NONE, PROPERTIES } from './passage-object.ts'
import { putObjects, type StoredObject } from './put-objects.ts'

type Library = typeof import('weaviate-client')

interface Connected {
  library: Library
  client: WeaviateClient
  passages: Collection
}

export interface Session extends Connected {
  put(tenant: string, objects: StoredObject[]): Promise<void>
}

export interface Connection {
  /** Throws UNAVAILABLE whatever went wrong. The next call connects afresh. */
  call<Result>(work: (session: Session) => Promise<Result>): Promise<Result>
  /** Tries both ports, and names the one that does not answer. */
  check(): Promise<void>
}

/** Replicas race to make the same things, so a failure counts only if the thing is still missing. */
export async function ensure(exists: () => Promise<boolean>, create: () => Promise<unknown>) {
  if (await exists()) return
  await create().catch(async (error: unknown) => {
    if (!(await exists())) throw error
  })
}

function createCollection({ configure }: Library, client: WeaviateClient) {
  return client.collections.create({
    name: COLLECTION,
    multiTenancy: configure.multiTenancy({ enabled: true, autoTenantActivation: true }),
    invertedIndex: configure.invertedIndex({ stopwordsPreset: 'none' }),
    vectorizers: configure.vectors.selfProvided({ name: NONE }),
    // Weaviate's default would cut AMBER_STRICT into two words, and a filter on AMBER would match it.
    properties: Object.entries(PROPERTIES).map(([name, dataType]) => ({
      name,
      dataType,
      ...(dataType !== 'number' && {
        tokenization: name === 'terms' ? 'whitespace' : 'field',
        indexSearchable: name === 'terms',
      }),
    })),
  })
}

export function createConnection(
  platform: Pick<Platform, 'config' | 'lifecycle' | 'log' | 'metrics'>,
  address: string,
): Connection {
  const { config, lifecycle, log } = platform
  const url = new URL(address)
  const secure = url.protocol === 'https:'
  const grpc = { host: config.weaviateGrpcHost ?? url.hostname, port: config.weaviateGrpcPort, secure }
  const http = { host: url.hostname, port: Number(url.port) || (secure ? 443 : 80), secure }
  const breaker = createBreaker(platform, { name: 'weaviate', timeoutMs: config.weaviateTimeoutMs })
  const rest = { origin: url.origin, apiKey: config.weaviateApiKey }
  let current: Promise<Connected> | undefined

  async function checkPorts(signal: AbortSignal) {
    const ready = await fetch(`${url.origin}/v1/.well-known/ready`, { signal }).catch(() => undefined)
    await ready?.body?.cancel()
    if (!ready?.ok) throw unavailable(`Weaviate is not ready at ${url.origin}. Check WEAVIATE_URL.`)
    const socket = connect(grpc.port, grpc.host.replace(/^\[|\]$/g, ''))
    await once(socket, 'connect', { signal })
      .catch(() => Promise.reject(unavailable(grpcAdvice)))
      .finally(() => socket.destroy())
  }
  const grpcAdvice = `Weaviate answers at ${url.origin}, but not on its gRPC port ${grpc.port} at ${grpc.host}. Open that port, or set WEAVIATE_GRPC_PORT.`

  async function open(library: Library, signal: AbortSignal): Promise<Connected> {
    await checkPorts(signal)
    const seconds = config.weaviateTimeoutMs / 1000
    const client = await library.default
      .client({
        connectionParams: { http, grpc },
        timeout: { init: seconds, query: seconds, insert: seconds },
        ...(config.weaviateApiKey && { auth: new library.ApiKey(config.weaviateApiKey) }),
      })
      .catch((error: unknown) => {
        const refused = error instanceof Error && /Unauthenticated|Permissions/.test(error.name)
        throw unavailable(refused ? 'Weaviate refused the key. Check WEAVIATE_API_KEY.' : grpcAdvice)
      })
    try {
      await ensure(
        () => client.collections.exists(COLLECTION),
        () => createCollection(library, client),
      )
    } catch (error) {
      await client.close()
      throw error
    }
    return { library, client, passages: client.collections.use(COLLECTION) }
  }

  /** A broken gRPC channel would wait up to two minutes before it tried again, and a new one does not. */
  function discard(session: Promise<Connected> | undefined) {
    if (session !== current) return
    current = undefined
    session?.then(({ client }) => client.close()).catch(() => {})
  }
  lifecycle.onClose(() => discard(current))

  async function call<Result>(work: (session: Session) => Promise<Result>) {
    const library = await import('weaviate-client')
    let session: Promise<Connected> | undefined
    try {
      return await breaker.run(async (signal) => {
        current ??= open(library, signal)
        session = current
        return work({
          ...(await session),
          put: (tenant, objects) => putObjects(rest, tenant, objects, signal),
        })
      }, lifecycle.signal)
    } catch (error) {
      if (session) discard(session)
      if (hasCode(error, 'UNAVAILABLE')) throw error
      log.debug({ err: error }, 'A call to Weaviate failed')
      throw unavailable('Weaviate failed to answer.')
    }
  }

  return {
    call,
    async check() {
      await checkPorts(AbortSignal.timeout(config.weaviateTimeoutMs))
      await call(async () => {})
    },
  }
}
