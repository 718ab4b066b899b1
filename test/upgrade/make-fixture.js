// Run it once for each release, and commit its file: `npm run build && node test/upgrade/make-fixture.js`.
// The file holds a data folder with every kind of record, and what queries of that release found in it.
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { serialize } from 'node:v8'
import { brotliCompressSync, constants } from 'node:zlib'
import { packageVersion } from '#src/platform/package-root.js'
import { queryCalls } from '../leak/calls.js'
import { operation } from '../leak/operation.js'
import { plant, settingsFor } from '../leak/plant.js'
import { eventually } from '../support/eventually.js'
import { startModelServer } from '../support/model-server.js'
import { startServer } from '../support/server.js'

const ASKED = ['investigation', 'record', 'knowledgeEntries', 'storeItems', 'findEntities', 'apiKeys']

const model = await startModelServer()
const server = await startServer({ env: settingsFor(model) })
const world = await plant(server, model)

const answers = []
for (const owner of world.owners) {
  await eventually(async () => {
    if ((await owner.gql('{ status { indexLag } }')).indexLag) throw new Error('Still embedding')
  })
  const calls = queryCalls(world, owner)
  for (const name of ASKED) {
    for (const variables of calls[name]) {
      const query = operation('query', name)
      const markers = [...world.markers.in(await owner.gql(query, variables))].sort()
      if (markers.length) answers.push({ key: owner.key, query, variables, markers })
    }
  }
}
await server.stop()

const folder = server.env.CASEMIND_DATA_DIR
const entries = readdirSync(folder, { recursive: true }).sort()
const files = entries.map((path) => [
  path,
  statSync(join(folder, path)).isFile() ? readFileSync(join(folder, path)) : null,
])
const params = { [constants.BROTLI_PARAM_QUALITY]: 9, [constants.BROTLI_PARAM_LGWIN]: 24 }
writeFileSync(
  new URL(`${packageVersion()}.br`, import.meta.url),
  brotliCompressSync(serialize({ files, answers }), { params }),
)
await server.close().finally(model.close)
