import { readFileSync } from 'node:fs'
import { isIP } from 'node:net'
import { Cluster, Redis, type RedisOptions } from 'ioredis'
import { type Config, StartupError } from '../config.ts'
import { tlsConnector } from './tls-connector.ts'

export type RedisClient = Redis | Cluster

const retryStrategy = (attempt: number) => Math.min(attempt * 100, 1000)

const nodeOf = ({ hostname, port }: URL) => ({
  host: hostname.replace(/^\[|\]$/g, ''),
  port: Number(port || 6379),
})

function readAuthority(file: string) {
  try {
    return readFileSync(file)
  } catch {
    throw new StartupError('CASEMIND_REDIS_CA_FILE must be a PEM file that Casemind can read.')
  }
}

/** A client that queues nothing: while Redis is away a command fails at once, and the client keeps reconnecting. */
export function createClient(url: URL, { redisCaFile, redisTimeout }: Config): RedisClient {
  const node = nodeOf(url)
  const tls = url.protocol.startsWith('rediss')
    ? { ca: redisCaFile && readAuthority(redisCaFile), servername: isIP(node.host) ? undefined : node.host }
    : undefined
  const shared = {
    connectionName: 'casemind',
    connectTimeout: redisTimeout,
    socketTimeout: redisTimeout,
    autoResendUnfulfilledCommands: false,
    maxRetriesPerRequest: 0,
    username: decodeURIComponent(url.username) || undefined,
    password: decodeURIComponent(url.password) || undefined,
    tls,
    Connector: tls && tlsConnector(tls),
  } satisfies RedisOptions

  if (!url.protocol.endsWith('+cluster:'))
    return new Redis({
      ...shared,
      ...node,
      db: Number(url.pathname.slice(1)) || 0,
      enableOfflineQueue: false,
      maintNotifications: 'disabled',
      retryStrategy,
      // After a failover the old primary answers as a replica.
      reconnectOnError: (error) => error.message.startsWith('READONLY'),
    })

  const others = url.searchParams.getAll('node').flatMap((address) => URL.parse(`redis://${address}`) ?? [])
  return new Cluster([node, ...others.map(nodeOf)], {
    redisOptions: shared,
    enableOfflineQueue: false,
    clusterRetryStrategy: retryStrategy,
    slotsRefreshInterval: 5000,
    slotsRefreshTimeout: redisTimeout,
    // A certificate names the host, not the address that it resolves to.
    dnsLookup: (host, resolved) => resolved(null, host),
  })
}

export const primariesOf = (client: RedisClient) =>
  client instanceof Cluster ? client.nodes('master') : [client]
