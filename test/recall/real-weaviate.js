import { after } from 'node:test'
import { startWeaviate, weaviateBinary } from '../services/servers/weaviate.js'

const { env } = process
const given = [
  { url: env.TEST_WEAVIATE_URL, grpcPort: env.TEST_WEAVIATE_GRPC_PORT },
  { url: env.WEAVIATE_URL, grpcPort: env.WEAVIATE_GRPC_PORT },
].find(({ url }) => url)
export const weaviate = given ?? (weaviateBinary && (await startWeaviate()))
export const skip = !weaviate && 'Weaviate was skipped: set WEAVIATE_URL, or put a weaviate binary on PATH'
after(() => weaviate?.remove?.())

export const settings = () => ({
  WEAVIATE_URL: weaviate.url,
  WEAVIATE_GRPC_PORT: String(weaviate.grpcPort ?? ''),
  WEAVIATE_TIMEOUT: '60s',
  CASEMIND_INDEX_WAIT: '5m',
})
