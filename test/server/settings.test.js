import assert from 'node:assert/strict'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { test } from 'node:test'
import { readConfig } from '#src/platform/config.js'
import { loadMasterKeys } from '#src/platform/sealing/master-key.js'

test('a duration is whole milliseconds, and a timeout is no longer than a timer can wait', () => {
  assert.equal(readConfig({ CASEMIND_REDIS_TIMEOUT: '1.005s' }).redisTimeout, 1005)
  assert.equal(readConfig({ CASEMIND_EVENT_LOG_LIFETIME: '30d' }).eventLogLifetime, 30 * 86_400_000)
  assert.throws(
    () => readConfig({ CASEMIND_INDEX_WAIT: '30d' }),
    /CASEMIND_INDEX_WAIT must be .* at most 24d/,
  )
})

test('an empty key file is refused, since anybody could derive its key', async (t) => {
  const dataDir = mkdtempSync(join(tmpdir(), 'casemind-key-'))
  t.after(() => rmSync(dataDir, { recursive: true }))
  writeFileSync(join(dataDir, 'master.key'), '\n')
  await assert.rejects(loadMasterKeys({ dataDir }), /master\.key must hold a master key of 32 or more/)
})
