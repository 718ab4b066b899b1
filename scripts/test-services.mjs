// Runs the whole suite on real PostgreSQL, Redis and Weaviate, then the two-replica and fault tests.
// It uses DATABASE_URL, REDIS_URL and WEAVIATE_URL where they are set, and starts throwaway servers otherwise.
// Give it test files to run only those.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { startPostgres } from '../test/services/servers/postgres.js'
import { startRedis } from '../test/services/servers/redis.js'
import { startWeaviate, weaviateBinary } from '../test/services/servers/weaviate.js'

const { DATABASE_URL, REDIS_URL, WEAVIATE_URL, WEAVIATE_GRPC_PORT, ...environment } = process.env

// Exiting, unlike dying of the signal, stops the servers.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1))

const [postgres, redis, weaviate] = await Promise.all([
  DATABASE_URL ? { url: DATABASE_URL } : startPostgres(),
  REDIS_URL ? { url: REDIS_URL } : startRedis(),
  WEAVIATE_URL ? { url: WEAVIATE_URL, grpcPort: WEAVIATE_GRPC_PORT } : weaviateBinary && startWeaviate(),
])

async function passes(files, concurrency) {
  if (!files.length) return true
  const options = [
    `--test-concurrency=${concurrency}`,
    '--test-timeout=1800000',
    '--test-reporter=spec',
    '--test-force-exit',
  ]
  const tests = spawn(process.execPath, ['--test', ...options, ...files], {
    stdio: 'inherit',
    env: {
      ...environment,
      TEST_DATABASE_URL: postgres.url,
      TEST_REDIS_URL: redis.url,
      TEST_WEAVIATE_URL: weaviate?.url,
      TEST_WEAVIATE_GRPC_PORT: weaviate?.grpcPort,
    },
  })
  const [code] = await once(tests, 'exit')
  return code === 0
}

const named = process.argv.slice(2)
const files = named.length
  ? named
  : readdirSync('test', { recursive: true })
      .filter((file) => file.endsWith('.test.js') && !file.startsWith('tooling'))
      .map((file) => join('test', file))
      .sort()
const startsItsOwnServers = (file) => file.includes(join('test', 'services'))

const results = [
  await passes(
    files.filter((file) => !startsItsOwnServers(file)),
    2,
  ),
  await passes(files.filter(startsItsOwnServers), 1),
]

await Promise.all([postgres, redis, weaviate].map((server) => server?.remove?.()))
if (!weaviate) console.log('Weaviate was skipped: set WEAVIATE_URL, or put a weaviate binary on PATH.')
else if (!weaviateBinary)
  console.log("Weaviate's fault tests were skipped: they need a weaviate binary on PATH.")
process.exitCode = results.every(Boolean) ? 0 : 1
