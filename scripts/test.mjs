// Runs the test files named, or all that need nothing but Node. Node 20's runner takes no glob.
import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { join, sep } from 'node:path'

const NEED_MORE_THAN_NODE = ['services', 'tooling']

const named = process.argv.slice(2)
const files = readdirSync('test', { recursive: true })
  .filter((file) => file.endsWith('.test.js') && !NEED_MORE_THAN_NODE.includes(file.split(sep)[0]))
  .map((file) => join('test', file))

const flags = [
  '--test',
  '--test-concurrency=2',
  '--test-timeout=1800000',
  '--test-reporter=spec',
  '--test-force-exit',
]
const { status } = spawnSync(process.execPath, [...flags, ...(named.length ? named : files)], {
  stdio: 'inherit',
})
process.exitCode = status ?? 1
