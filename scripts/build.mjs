// Generates the Prisma client and compiles src to dist, skipping each step whose inputs are unchanged.
import { execFileSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import { whenChanged } from './when-changed.mjs'

const run = (command, ...args) =>
  execFileSync('npm', ['exec', '--no', '--', command, ...args], {
    stdio: ['ignore', process.stderr, 'inherit'],
    // Generating needs no schema engine; naming any file as one keeps Prisma from downloading it.
    env: { ...process.env, CHECKPOINT_DISABLE: '1', PRISMA_SCHEMA_ENGINE_BINARY: process.execPath },
    shell: process.platform === 'win32',
  })

await whenChanged(['prisma/schema'], 'src/generated/.stamp', () => run('prisma', 'generate', '--no-hints'))

await whenChanged(['src', 'tsconfig.json'], 'dist/.stamp', () => {
  rmSync('dist', { recursive: true, force: true })
  run('tsc', '--noCheck')
})
