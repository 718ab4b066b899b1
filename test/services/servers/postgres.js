import { execFileSync } from 'node:child_process'
import { chownSync, existsSync, readdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import pg from 'pg'
import { findBinary, freePort, scratchFolder, serverProcess } from './server-process.js'

const DEBIAN = '/usr/lib/postgresql'

function findPostgres() {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => b - a) : []
  const initdb = findBinary(
    'initdb',
    versions.map((version) => join(DEBIAN, version, 'bin')),
  )
  if (!initdb) throw new Error('PostgreSQL is not installed: there is no initdb on PATH.')
  return dirname(initdb)
}

/** PostgreSQL refuses to run as root. */
function unprivileged() {
  if (process.getuid() !== 0) return {}
  const id = (flag) => Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8' }))
  return { uid: id('-u'), gid: id('-g') }
}

export async function startPostgres() {
  const [bin, folder, port, user] = [
    findPostgres(),
    scratchFolder('postgres'),
    await freePort(),
    unprivileged(),
  ]
  if (user.uid) chownSync(folder, user.uid, user.gid)
  const layout = ['-D', folder, '-U', 'casemind', '-A', 'trust', '-E', 'UTF8', '--no-locale', '--no-sync']
  execFileSync(join(bin, 'initdb'), layout, { ...user, cwd: folder, stdio: 'pipe' })
  const url = `postgresql://casemind@127.0.0.1:${port}/postgres`
  const settings = { listen_addresses: '127.0.0.1', port, unix_socket_directories: '', max_connections: 300 }
  const server = await serverProcess({
    command: join(bin, 'postgres'),
    args: ['-D', folder, ...Object.entries(settings).map(([name, value]) => `--${name}=${value}`)],
    options: user,
    folder,
    // An immediate shutdown, after which the next start recovers from the write-ahead log.
    stopSignal: 'SIGQUIT',
    async ready() {
      const client = new pg.Client(url)
      await client.connect()
      await client.end()
    },
  })
  return { ...server, url }
}
