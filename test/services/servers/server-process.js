import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdtempSync, rmSync } from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { eventually } from '../../support/eventually.js'

export const findBinary = (name, otherFolders = []) =>
  [...process.env.PATH.split(delimiter), ...otherFolders].map((folder) => join(folder, name)).find(existsSync)

export const scratchFolder = (name) => mkdtempSync(join(tmpdir(), `casemind-${name}-`))

/** Below the range that the system hands out, so that nothing takes a port while its server is stopped. */
export async function freePort() {
  const port = 15_000 + Math.floor(Math.random() * 15_000)
  const probe = createServer().listen(port, '127.0.0.1')
  try {
    await once(probe, 'listening')
  } catch {
    return freePort()
  }
  await once(probe.close(), 'close')
  return port
}

function childrenOf(pid) {
  const rows = execFileSync('ps', ['-A', '-o', 'pid=,ppid='], { encoding: 'utf8' }).trim().split('\n')
  return rows
    .map((row) => row.trim().split(/\s+/).map(Number))
    .flatMap(([id, parent]) => (parent === pid ? id : []))
}

/** Starts a throwaway server that a test can stop, freeze and start again. `ready` throws until it answers. */
export async function serverProcess({ command, args, options, folder, ready, stopSignal = 'SIGKILL' }) {
  let child
  let output = ''
  const isRunning = () => child.exitCode === null && child.signalCode === null

  // PostgreSQL serves each connection from a process of its own.
  function signalFamily(signal) {
    child.kill(signal)
    for (const pid of childrenOf(child.pid)) {
      try {
        process.kill(pid, signal)
      } catch (error) {
        if (error.code !== 'ESRCH') throw error
      }
    }
  }

  function abandon() {
    if (!isRunning()) return
    signalFamily('SIGCONT')
    child.kill(stopSignal)
  }
  process.on('exit', abandon)

  const server = {
    async start() {
      child = spawn(command, args, { cwd: folder, ...options, stdio: ['ignore', 'pipe', 'pipe'] })
      for (const stream of [child.stdout, child.stderr])
        stream.on('data', (text) => {
          output = (output + text).slice(-2000)
        })
      await eventually(() => isRunning() && ready(), 120_000)
      if (!isRunning()) throw new Error(`${command} did not start:\n${output}`)
    },
    /** Without a clean shutdown, as in a crash. */
    async stop() {
      if (!isRunning()) return
      abandon()
      await once(child, 'exit')
    },
    freeze: () => signalFamily('SIGSTOP'),
    thaw: () => signalFamily('SIGCONT'),
    async remove() {
      await server.stop()
      process.off('exit', abandon)
      rmSync(folder, { recursive: true, force: true })
    },
  }
  await server.start()
  return server
}
