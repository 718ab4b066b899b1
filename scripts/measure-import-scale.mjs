// The time and memory of importing a STIX bundle through the API, at several multiples of its size.
// Usage: node scripts/measure-import-scale.mjs BUNDLE TIMES
// Run it once for each multiple: peak memory is the process's own, and holds the client's and PGlite's too.
import { readFileSync } from 'node:fs'
import { monitorEventLoopDelay } from 'node:perf_hooks'
import { exportOf, importInto, openCase } from '../test/exchange/api.js'
import { startServer } from '../test/support/server.js'

const [path, times = '10'] = process.argv.slice(2)
const bundle = JSON.parse(readFileSync(path, 'utf8'))

/** A copy whose ids and values are its own, so that nothing merges. */
const copy = (number) =>
  JSON.parse(
    JSON.stringify(bundle.objects)
      .replace(/--[0-9a-f]{4}/g, `--${number.toString(16).padStart(4, '0')}`)
      .replace(/(= ?')/g, `$1c${number}-`),
  )
const file = Buffer.from(
  JSON.stringify(
    { ...bundle, objects: Array.from({ length: Number(times) }, (_, at) => copy(at)).flat() },
    null,
    4,
  ),
)

async function measured(work) {
  const stalls = monitorEventLoopDelay()
  const [cpu, started] = [process.cpuUsage(), performance.now()]
  stalls.enable()
  const { entitiesCreated: entities, relationsCreated: relations } = await work()
  stalls.disable()
  const { user, system } = process.cpuUsage(cpu)
  return {
    entities,
    relations,
    'CPU s': Number(((user + system) / 1e6).toFixed(1)),
    'wall s': Number(((performance.now() - started) / 1000).toFixed(1)),
    'longest stall ms': Math.round(stalls.max / 1e6),
    'peak MB': Math.round(process.resourceUsage().maxRSS / 1024),
  }
}

const server = await startServer()
try {
  const { admin } = await server.tenant()
  const id = await openCase(admin)
  console.log(`${(file.length / 2 ** 20).toFixed(1)} MB`)
  console.table({
    idle: await measured(async () => ({})),
    import: await measured(() => importInto(admin, id, file)),
    again: await measured(() => importInto(admin, id, file)),
    export: await measured(() => exportOf(admin, id, 'STIX')),
  })
} finally {
  await server.close()
}
