// Imports a folder of real files through the API of a fresh server, and scores what was extracted.
// Usage: node scripts/measure-import.mjs DATA [EXPORTS]
// DATA has the folders stix, misp, lists and alerts. A file in lists is paired with the STIX or MISP file whose
// name starts with the same two words. EXPORTS, if given, receives each case's exports for outside validators.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { changesIn, entitiesOf, exportOf, importInto, openCase } from '../test/exchange/api.js'
import { startServer } from '../test/support/server.js'

const [folder, exportsFolder] = process.argv.slice(2)
if (!folder) throw new Error('Usage: node scripts/measure-import.mjs DATA [EXPORTS]')
const LEAST = { recall: 0.99, precision: 0.95 }
const HASH = /^(?:MD5|SHA\d+)$/
const NETWORK = /^(?:IPV[46]|CIDR|DOMAIN|URL|EMAIL)$/

const filesIn = (name) =>
  existsSync(join(folder, name))
    ? readdirSync(join(folder, name)).map((file) => join(folder, name, file))
    : []
const stem = (path) => basename(path).split(/[-.]/, 2).join('-')
const plain = (text) => text.toLowerCase().replace(/[[\]]/g, '').replaceAll('hxxp', 'http').replace(/\/$/, '')

/** Read without Casemind's readers, so that a fault in them cannot hide itself. */
function referenceValues(path) {
  const values = []
  JSON.parse(readFileSync(path, 'utf8'), (_, json) => {
    if (/^(?:md5|sha\d+|domain|hostname|url|ip-src|ip-dst|email-src)$/.test(json?.type) && json.value)
      values.push(json.value)
    const compared = /(?:(?:domain-name|url|ipv[46]-addr|email-addr):value|hashes\.\S+?) *= *'([^']+)'/g
    if (json?.pattern) values.push(...Array.from(json.pattern.matchAll(compared), ([, value]) => value))
    return json
  })
  return new Set(values.map(plain))
}

const server = await startServer({ env: { CASEMIND_RATE_LIMITS: 'off' } })
const imports = {}
const extracted = new Map()
try {
  const { admin } = await server.tenant()
  for (const path of ['stix', 'misp', 'lists', 'alerts'].flatMap(filesIn)) {
    const [id, file, filename] = [await openCase(admin, { tlp: 'CLEAR' }), readFileSync(path), basename(path)]
    const report = await importInto(admin, id, file, { filename })
    const again = changesIn(await importInto(admin, id, file, { filename }))
    const entities = await entitiesOf(admin, id)
    let roundTrips = true
    for (const format of ['STIX', 'MISP', 'ENTITIES_CSV']) {
      const exported = await exportOf(admin, id, format)
      const copy = await openCase(admin, { tlp: 'CLEAR' })
      await importInto(admin, copy, exported.content)
      roundTrips &&= isDeepStrictEqual(await entitiesOf(admin, copy), entities)
      if (exportsFolder) mkdirSync(exportsFolder, { recursive: true })
      if (exportsFolder) writeFileSync(join(exportsFolder, exported.filename), exported.content)
    }
    extracted.set(path, report.entities)
    const { format, entitiesCreated, timelineEventsCreated, warnings } = report
    const idempotent = Object.keys(again).length === 0
    imports[path.slice(folder.length)] = {
      format,
      entities: entitiesCreated,
      events: timelineEventsCreated,
      warnings: warnings.length,
      idempotent,
      roundTrips,
    }
  }
} finally {
  await server.close()
}
console.table(imports)

const scores = {}
for (const list of filesIn('lists')) {
  const twin = ['misp', 'stix'].flatMap(filesIn).find((path) => stem(path) === stem(list))
  if (!twin) continue
  const reference = referenceValues(twin)
  const text = plain(readFileSync(list, 'utf8'))
  // The twin may hold more than the list does. What the list holds and the twin lacks counts against precision.
  const expected = [...reference].filter((value) => text.includes(value))
  const found = new Set(
    extracted
      .get(list)
      .filter(({ type }) => HASH.test(type) || NETWORK.test(type))
      .map(({ value }) => plain(value)),
  )
  scores[basename(list)] = {
    expected: expected.length,
    found: expected.filter((value) => found.has(value)).length,
    extracted: found.size,
    inTwin: [...found].filter((value) => reference.has(value)).length,
  }
}
console.table(scores)
const sum = (name) => Object.values(scores).reduce((total, score) => total + score[name], 0)
const [recall, precision] = [sum('found') / sum('expected'), sum('inTwin') / sum('extracted')]
console.log(`Recall ${(100 * recall).toFixed(1)}%, precision ${(100 * precision).toFixed(1)}%`)
const sound = Object.values(imports).every(({ idempotent, roundTrips }) => idempotent && roundTrips)
process.exitCode = sound && recall >= LEAST.recall && precision >= LEAST.precision ? 0 : 1
