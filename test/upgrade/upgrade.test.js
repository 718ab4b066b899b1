import assert from 'node:assert/strict'
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { deserialize } from 'node:v8'
import { brotliDecompressSync } from 'node:zlib'
import { createMarkers, WORD } from '../leak/markers.js'
import { startServer } from '../support/server.js'

const releases = readdirSync(new URL('.', import.meta.url)).filter((name) => name.endsWith('.br'))
assert.ok(releases.length, 'No release has a data folder here.')

for (const release of releases) {
  test(`the data folder of ${release.replace('.br', '')} opens whole, and that release's queries still work`, async (t) => {
    const { files, answers } = deserialize(
      brotliDecompressSync(readFileSync(new URL(release, import.meta.url))),
    )
    const server = await startServer({
      env: { DATABASE_URL: '', WEAVIATE_URL: '', CASEMIND_MAX_QUERY_ALIASES: '1000' },
    })
    t.after(server.close)
    await server.stop()
    const folder = server.env.CASEMIND_DATA_DIR
    rmSync(join(folder, 'postgres'), { recursive: true })
    for (const [path, bytes] of files) {
      if (bytes) writeFileSync(join(folder, path), bytes)
      else mkdirSync(join(folder, path), { recursive: true, mode: 0o700 })
    }
    await server.start()

    for (const { key, query, variables, markers } of answers) {
      assert.deepEqual([...createMarkers().in(await server.as(key).gql(query, variables))].sort(), markers)
    }
    const { hits } = await server
      .as(answers[0].key)
      .gql(`{ recall(input: { query: "${WORD}", minRelevance: 0 }) { hits { id } } }`)
    assert.equal(hits.length, 10)
    assert.equal((await server.operator.gql('{ verifyAuditLog { intact } }')).intact, true)
  })
}
