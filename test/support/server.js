import { createApp } from '#src/app.js'
import { freshStores } from './stores.js'
import { teamsOn } from './team.js'

/**
 * A real server in this process, on a free port, with empty stores. `env` adds settings, and the
 * other options go to `createApp`. Its log is kept in `logs`; TEST_LOG=1 prints it too.
 */
export async function startServer({ env: overrides, ...options } = {}) {
  const { env, remove } = await freshStores(overrides)
  const logs = []
  const logDestination = {
    write(line) {
      logs.push(line)
      if (process.env.TEST_LOG) process.stderr.write(line)
    },
  }
  const { closeStreams, ...teams } = teamsOn(() => server.url)

  const server = {
    ...teams,
    env,
    logs,
    async start(changes = {}) {
      server.app = await createApp({ ...options, env: Object.assign(env, changes), logDestination })
      server.url = server.app.url
      server.services = server.app.services
    },
    async stop() {
      await closeStreams()
      await server.app?.close()
    },
    /** Starts again on the same stores. Clients made earlier follow it to its new port. */
    async restart(changes) {
      await server.stop()
      await server.start(changes)
    },
    close: () => server.stop().finally(remove),
  }
  await server.start().catch((error) => remove().then(() => Promise.reject(error)))
  return server
}
