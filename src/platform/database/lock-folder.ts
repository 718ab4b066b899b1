import { createHash, randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { mkdir, readdir, realpath, rm, symlink } from 'node:fs/promises'
import { connect, createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { StartupError } from '../config.ts'

const MAX_SOCKET_PATH_BYTES = 100

const inUse = (folder: string) =>
  new StartupError(
    `The data folder ${folder} is in use by another Casemind process. Stop that one, or set CASEMIND_DATA_DIR to another folder.`,
  )

async function listen(path: string) {
  const server = createServer((socket) => socket.destroy()).unref()
  await once(server.listen(path), 'listening')
  return server
}

/** Only a refusal shows that the holder is gone: a frozen process still holds its lock. */
const isHeld = (path: string) =>
  new Promise<boolean>((resolve) => {
    const socket = connect(path, () => resolve(Boolean(socket.destroy())))
    socket.on('error', (error: NodeJS.ErrnoException) =>
      resolve(error.code !== 'ECONNREFUSED' && error.code !== 'ENOENT'),
    )
  })

async function lockByPipe(folder: string) {
  const name = createHash('sha256').update(folder.toLowerCase()).digest('hex')
  const server = await listen(`\\\\.\\pipe\\casemind-${name}`).catch(() => Promise.reject(inUse(folder)))
  return async () => void server.close()
}

/** Each contender listens first and looks for rivals second, so two can never both see none. */
async function lockBySocket(folder: string) {
  const locks = join(folder, 'locks')
  await mkdir(locks, { recursive: true })
  const mine = randomBytes(6).toString('hex')
  const tooLong = Buffer.byteLength(join(locks, mine)) > MAX_SOCKET_PATH_BYTES
  const route = tooLong ? join(tmpdir(), `casemind-${mine}`) : locks
  if (tooLong) await symlink(locks, route)
  try {
    const server = await listen(join(route, mine))
    const release = async () => {
      server.close()
      await rm(join(locks, mine), { force: true })
    }
    for (const rival of await readdir(locks)) {
      if (rival === mine) continue
      if (await isHeld(join(route, rival))) {
        await release()
        throw inUse(folder)
      }
      await rm(join(locks, rival), { force: true })
    }
    return release
  } finally {
    if (tooLong) await rm(route)
  }
}

/**
 * PGlite corrupts a folder that two processes open. The lock is a listening socket, which the
 * kernel closes when its process dies: no pid to be reused, and no timeout to wait out.
 */
export async function lockFolder(folder: string): Promise<() => Promise<void>> {
  const real = await realpath(folder)
  return process.platform === 'win32' ? lockByPipe(real) : lockBySocket(real)
}
