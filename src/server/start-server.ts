import { once } from 'node:events'
import { createServer } from 'node:http'
import type { GraphQLSchema } from 'graphql'
import type { AgentServices } from '../agent/agent-services.ts'
import { StartupError } from '../platform/config.ts'
import { consoleRoute } from './console-route.ts'
import { createGate } from './http/gate.ts'
import { graphqlRoute } from './http/graphql-route.ts'
import { requestListener } from './http/request-listener.ts'
import { signedInRoutes } from './http/signed-in-routes.ts'
import { monitoringRoutes } from './monitoring/monitoring-routes.ts'
import { type Classifier, classifyOperation, firstOf } from './operations/classifiers.ts'
import { operationRunner } from './operations/run-operation.ts'
import { serveSockets } from './sockets/serve-sockets.ts'

/** What an embedding program can add to the server. */
export interface ServerOptions {
  /** Asked before the built-in ones. A class names an operation in metrics and in CASEMIND_RATE_LIMIT_CLASSES. */
  classifiers?: Classifier[]
}

const DRAIN_MS = 10_000
const SWEEP_EVERY_MS = 100
/** Longer than the minute for which load balancers keep an idle connection, so that they close it first. */
const KEEP_ALIVE_MS = 65_000

export async function startServer(
  app: AgentServices,
  schema: GraphQLSchema,
  { classifiers = [] }: ServerOptions,
) {
  const { host, port } = app.config
  const gate = createGate(app)
  const begin = await operationRunner(
    app,
    schema,
    firstOf(...classifiers, classifyOperation),
    gate.rateLimits,
  )
  const { listener, cutEventStreams } = requestListener(app, {
    '/graphql': graphqlRoute(app, schema, gate, begin),
    ...signedInRoutes(app, gate),
    ...monitoringRoutes(app),
    '*': consoleRoute,
  })
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, listener)
  await once(server.listen(port, host), 'listening').catch((error: NodeJS.ErrnoException) => {
    throw new StartupError(
      `Cannot listen on ${host}:${port} (${error.code}). Set HOST and PORT to a free address.`,
    )
  })
  const sockets = serveSockets(app, server, gate, begin)

  app.lifecycle.onClose(async () => {
    const sweep = setInterval(() => {
      server.closeIdleConnections()
      cutEventStreams()
      sockets.closeIdle()
    }, SWEEP_EVERY_MS)
    await once(server.close(), 'close', { signal: AbortSignal.timeout(DRAIN_MS) }).catch(() => {})
    clearInterval(sweep)
    server.closeAllConnections()
    sockets.closeAll()
  })

  const address = server.address()
  const bound = typeof address === 'object' && address ? address.port : port
  return `http://${host.includes(':') ? `[${host}]` : host}:${bound}`
}
