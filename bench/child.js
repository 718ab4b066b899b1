import { fork } from 'node:child_process'
import { once } from 'node:events'

/** Runs a module of this folder in its own process. Its exports, given to `serve`, become async methods. */
export function forkModule(path, env = {}) {
  const child = fork(new URL(path, import.meta.url), {
    env: { ...process.env, ...env },
    serialization: 'advanced',
  })
  const died = once(child, 'exit').then(([code]) => [{ error: `${path} exited with ${code}` }])
  return {
    pid: child.pid,
    async call(method, ...args) {
      child.send({ method, args })
      const [{ result, error }] = await Promise.race([once(child, 'message'), died])
      if (error) throw new Error(error)
      return result
    },
    async stop() {
      child.kill()
      await died
    },
  }
}

export function serve(methods) {
  process.on('disconnect', () => process.exit())
  process.on('message', async ({ method, args }) => {
    try {
      process.send({ result: await methods[method](...args) })
    } catch (error) {
      process.send({ error: error.stack })
    }
  })
}
