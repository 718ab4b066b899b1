import assert from 'node:assert/strict'
import { execFile } from 'node:child_process'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { eventually } from '../../support/eventually.js'
import { findBinary, freePort, scratchFolder, serverProcess } from './server-process.js'

const run = promisify(execFile)

/** It keeps nothing on disk, so a restart loses everything. `port` is plain, and `cli` talks to it. */
export async function startRedis(settings = {}, folder = scratchFolder('redis')) {
  const command = findBinary('redis-server')
  if (!command) throw new Error('Redis is not installed: there is no redis-server on PATH.')
  const port = await freePort()
  const cli = async (...args) => (await run('redis-cli', ['-h', '127.0.0.1', '-p', port, ...args])).stdout
  const all = { bind: '127.0.0.1', port, save: '', ...settings }
  const server = await serverProcess({
    command,
    args: Object.entries(all).flatMap(([name, value]) => [`--${name}`, String(value)]),
    folder,
    ready: () => cli('ping'),
  })
  return { ...server, cli, port, url: `redis://127.0.0.1:${port}` }
}

/** With a password and a certificate of its own, which is in `caFile`. */
export async function startTlsRedis() {
  const folder = scratchFolder('redis-tls')
  const [caFile, keyFile, port] = [join(folder, 'cert.pem'), join(folder, 'key.pem'), await freePort()]
  const request =
    'req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=redis -addext subjectAltName=IP:127.0.0.1'
  await run('openssl', [...request.split(' '), '-keyout', keyFile, '-out', caFile])
  const settings = {
    'tls-port': port,
    'tls-cert-file': caFile,
    'tls-key-file': keyFile,
    'tls-auth-clients': 'no',
  }
  const server = await startRedis({ ...settings, requirepass: 'p@ss/word' }, folder)
  return { ...server, caFile, url: `rediss://:${encodeURIComponent('p@ss/word')}@127.0.0.1:${port}` }
}

export async function startRedisCluster() {
  const nodes = await Promise.all(
    [1, 2, 3].map(async () => startRedis({ 'cluster-enabled': 'yes', 'cluster-port': await freePort() })),
  )
  const addresses = nodes.map(({ port }) => `127.0.0.1:${port}`)
  await run('redis-cli', ['--cluster', 'create', ...addresses, '--cluster-yes'])
  for (const { cli } of nodes)
    await eventually(async () => assert.match(await cli('cluster', 'info'), /state:ok/))
  return {
    nodes,
    url: `redis+cluster://${addresses[0]}?node=${addresses[1]}`,
    remove: () => Promise.all(nodes.map((node) => node.remove())),
  }
}
