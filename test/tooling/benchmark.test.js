import assert from 'node:assert/strict'
import { execFile } from 'node:child_process'
import { test } from 'node:test'
import { promisify } from 'node:util'

test('a tiny run of the benchmark prints a figure in every row', async () => {
  const { stdout } = await promisify(execFile)(process.execPath, ['bench/run.js', 'docs', '--tiny'])
  const rows = stdout
    .split('\n')
    .filter((line) => line.startsWith('| '))
    .slice(1)
  for (const peer of ['Mem0', 'LangGraph', 'stock Yoga', 'bare Yoga'])
    assert.ok(
      rows.some((row) => row.includes(peer)),
      peer,
    )
  for (const row of rows) assert.match(row.split('|')[2], /\d/)
  assert.doesNotMatch(stdout, /NaN|undefined/)
})
