// Installs the locked dependencies when they are missing or the lock file has changed.
import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'

const packagesIn = (file) => (existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')).packages : {})

function isInstalled() {
  const installed = packagesIn('node_modules/.package-lock.json')
  return Object.entries(packagesIn('package-lock.json')).every(
    ([path, { version, optional, devOptional }]) =>
      !path || optional || devOptional || installed[path]?.version === version,
  )
}

if (!isInstalled()) {
  console.error('Installing dependencies…')
  // No dependency needs its install script, and Prisma's would download an engine from outside the registry.
  execFileSync(
    'npm',
    ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'],
    {
      stdio: ['ignore', process.stderr, 'inherit'],
      shell: process.platform === 'win32',
    },
  )
}
