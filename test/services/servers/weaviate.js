import assert from 'node:assert/strict'
import { findBinary, freePort, scratchFolder, serverProcess } from './server-process.js'

export const weaviateBinary = findBinary('weaviate')

export async function startWeaviate() {
  const folder = scratchFolder('weaviate')
  const [port, grpcPort] = [await freePort(), await freePort()]
  const url = `http://127.0.0.1:${port}`
  const server = await serverProcess({
    command: weaviateBinary,
    args: ['--host', '127.0.0.1', '--port', String(port), '--scheme', 'http'],
    options: {
      env: {
        DISABLE_TELEMETRY: 'true',
        GO_PROFILING_DISABLE: 'true',
        AUTHENTICATION_ANONYMOUS_ACCESS_ENABLED: 'true',
        API_BASED_MODULES_DISABLED: 'true',
        DEFAULT_VECTORIZER_MODULE: 'none',
        DISK_USE_READONLY_PERCENTAGE: '99',
        PERSISTENCE_DATA_PATH: folder,
        LOG_LEVEL: 'error',
        GRPC_PORT: grpcPort,
        CLUSTER_HOSTNAME: 'node1',
        CLUSTER_BIND_ADDR: '127.0.0.1',
        CLUSTER_ADVERTISE_ADDR: '127.0.0.1',
        CLUSTER_GOSSIP_BIND_PORT: await freePort(),
        CLUSTER_DATA_BIND_PORT: await freePort(),
        RAFT_PORT: await freePort(),
        RAFT_INTERNAL_RPC_PORT: await freePort(),
      },
    },
    folder,
    ready: async () => assert.ok((await fetch(`${url}/v1/.well-known/ready`)).ok),
  })
  return { ...server, url, grpcPort }
}
