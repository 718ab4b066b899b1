// Builds the Prisma client, the TypeScript client, the server and the console, skipping each whose inputs are
// unchanged. With --types it also writes the server's declarations, which only the package needs.
import { execFileSync } from 'node:child_process'
import { copyFileSync, rmSync } from 'node:fs'
import { whenChanged } from './when-changed.mjs'

const run = (command, ...args) =>
  execFileSync('npm', ['exec', '--no', '--', command, ...args], {
    stdio: ['ignore', process.stderr, 'inherit'],
    // Generating needs no schema engine; naming any file as one keeps Prisma from downloading it.
    env: { ...process.env, CHECKPOINT_DISABLE: '1', PRISMA_SCHEMA_ENGINE_BINARY: process.execPath },
    shell: process.platform === 'win32',
  })

await whenChanged(['prisma/schema'], 'src/generated/.stamp', () => run('prisma', 'generate', '--no-hints'))

await whenChanged(['clients/typescript/src'], 'clients/typescript/dist/.stamp', () => {
  rmSync('clients/typescript/dist', { recursive: true, force: true })
  run('tsc', '--noCheck', '--project', 'clients/typescript')
})

await whenChanged(['src', 'tsconfig.json'], 'dist/.stamp', () => {
  rmSync('dist', { recursive: true, force: true })
  run('tsc', '--noCheck')
})
if (process.argv.includes('--types')) run('tsc', '--declaration', '--emitDeclarationOnly')

const CONSOLE_FILES = ['index.html', 'icon.svg']
const consoleInputs = [
  'console/src',
  'clients/typescript/src',
  ...CONSOLE_FILES.map((file) => `console/${file}`),
]
await whenChanged(consoleInputs, 'console/dist/.stamp', async () => {
  const { build } = await import('esbuild')
  await build({
    entryPoints: ['console/src/main.tsx', 'console/src/styles/console.css'].map((path) => ({
      in: path,
      out: 'console',
    })),
    outdir: 'console/dist',
    bundle: true,
    minify: true,
    format: 'esm',
  })
  for (const file of CONSOLE_FILES) copyFileSync(`console/${file}`, `console/dist/${file}`)
})
