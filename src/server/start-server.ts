import { once } from 'node:events'
import { createServer } from 'node:http'
import type { GraphQLSchema } from 'graphql'
import type { AgentServices } from '../agent/agent-services.ts'
import { StartupError } from '../platform/config.ts'
import { createGraphqlHandler } from './graphql-handler.ts'
import { serveWebSockets } from './web-socket.ts'

/** What an embedding program can add to the server. */
export type ServerOptions = object

const DRAIN_MS = 10_000

export async function startServer(app: AgentServices, schema: GraphQLSchema, _options: ServerOptions) {
  const { host, port } = app.config
  const yoga = createGraphqlHandler(app, schema)
  const server = createServer(yoga)
  await once(server.listen(port, host), 'listening').catch((error: NodeJS.ErrnoException) => {
    throw new StartupError(
      `Cannot listen on ${host}:${port} (${error.code}). Set HOST and PORT to a free address.`,
    )
  })
  const sockets = serveWebSockets(app, server, yoga)

  app.lifecycle.onClose(async () => {
    const closed = once(server.close(), 'close')
    const idle = setInterval(() => server.closeIdleConnections(), 50)
    const deadline = setTimeout(() => server.closeAllConnections(), DRAIN_MS)
    await Promise.all([closed, sockets.dispose()])
    clearInterval(idle)
    clearTimeout(deadline)
  })

  const address = server.address()
  const bound = typeof address === 'object' && address ? address.port : port
  return `http://${host.includes(':') ? `[${host}]` : host}:${bound}`
}
