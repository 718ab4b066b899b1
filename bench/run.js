import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { cpus, totalmem } from 'node:os'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { startPostgres } from '../test/services/servers/postgres.js'
import { startRedis } from '../test/services/servers/redis.js'
import { startWeaviate, weaviateBinary } from '../test/services/servers/weaviate.js'
import { forkModule } from './child.js'
import { formatRow, HEADER } from './report.js'
import { readTexts } from './texts.js'

const GROUPS = ['recall', 'scale', 'fan-out', 'requests', 'context', 'streaming']
const SIZES = {
  full: {
    records: 10_000,
    manyRecords: 100_000,
    samples: 300,
    seconds: 5,
    soakSeconds: 600,
    subscribers: 500,
    tokens: 200,
  },
  tiny: {
    records: 100,
    manyRecords: 300,
    samples: 20,
    seconds: 0.2,
    soakSeconds: 2,
    subscribers: 5,
    tokens: 10,
  },
}
const USAGE = `Usage: npm run bench -- <folder of JSON or text files> [options]

  --only <groups>   some of ${GROUPS.join(',')}
  --services        on throwaway PostgreSQL, Redis and (if on PATH) Weaviate servers
  --soak <seconds>  the length of the mixed load (${SIZES.full.soakSeconds})
  --tiny            tiny sizes, to check that the benchmark works`

const flag = { type: 'boolean' }
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string' }, soak: { type: 'string' }, services: flag, tiny: flag },
})
const groups = values.only?.split(',') ?? GROUPS
if (positionals.length !== 1 || groups.some((group) => !GROUPS.includes(group))) {
  console.error(USAGE)
  process.exit(2)
}

const here = fileURLToPath(new URL('.', import.meta.url))
if (
  groups.includes('recall') &&
  !existsSync(`${here}node_modules/better-sqlite3/build/Release/better_sqlite3.node`)
) {
  execFileSync('npm', ['ci', '--loglevel=error'], { cwd: here, stdio: ['ignore', process.stderr, 'inherit'] })
}

const servers = values.services
  ? await Promise.all([startPostgres(), startRedis(), weaviateBinary && startWeaviate()])
  : []
const [postgres, redis, weaviate] = servers
if (postgres) Object.assign(process.env, { TEST_DATABASE_URL: postgres.url, TEST_REDIS_URL: redis.url })
if (weaviate)
  Object.assign(process.env, { TEST_WEAVIATE_URL: weaviate.url, TEST_WEAVIATE_GRPC_PORT: weaviate.grpcPort })

const model = forkModule('./stand-in.js')
const bench = {
  model,
  modelUrl: await model.call('url'),
  texts: readTexts(resolve(process.env.INIT_CWD ?? '.', positionals[0])),
  size: { ...SIZES[values.tiny ? 'tiny' : 'full'], ...(values.soak && { soakSeconds: Number(values.soak) }) },
}

const stores = postgres
  ? `PostgreSQL, Redis and ${weaviate ? 'Weaviate' : 'the in-process index'}`
  : 'the embedded stores'
console.log(
  `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}, on ${stores}\n`,
)
console.log(HEADER)
try {
  for (const group of groups) {
    // Loaded only now, since the test harness reads the stores' addresses when it loads.
    const [measure] = Object.values(await import(`./rows/${group}.js`))
    // The targets are set for the embedded stores.
    for await (const row of measure(bench))
      console.log(formatRow(postgres ? { ...row, target: undefined } : row))
  }
} finally {
  await Promise.all([model.stop(), ...servers.map((server) => server?.remove())])
}
