import type { Server } from 'node:http'
import { type ExecutionArgs, GraphQLError } from 'graphql'
import { useServer } from 'graphql-ws/use/ws'
import { WebSocketServer } from 'ws'
import { authenticate } from '../access/authenticate.ts'
import type { AgentServices } from '../agent/agent-services.ts'
import { publicError } from '../graphql/public-error.ts'
import { hasCode } from '../platform/errors.ts'
import { disclose } from './disclose.ts'
import type { GraphqlHandler } from './graphql-handler.ts'
import { credentialFrom } from './request-context.ts'

/** Connection parameters stand in for headers, so their names are matched in any case. */
function headersIn(params: Readonly<Record<string, unknown>> = {}) {
  const headers = new Map(Object.entries(params ?? {}).map(([name, value]) => [name.toLowerCase(), value]))
  return (name: string) => {
    const value = headers.get(name)
    return typeof value === 'string' ? value : undefined
  }
}

export function serveWebSockets(app: AgentServices, server: Server, yoga: GraphqlHandler) {
  const engines = new WeakMap<ExecutionArgs, ReturnType<GraphqlHandler['getEnveloped']>>()
  const coded = (error: unknown) => publicError(error, (cause) => disclose(app.log, cause))
  const engineOf = (args: ExecutionArgs) => engines.get(args) ?? yoga.getEnveloped()

  return useServer(
    {
      execute: (args) => engineOf(args).execute(args),
      subscribe: (args) => engineOf(args).subscribe(args),
      onConnect: ({ connectionParams }) =>
        authenticate(app, credentialFrom(headersIn(connectionParams))).then(
          () => true,
          (error: unknown) => !hasCode(error, 'UNAUTHENTICATED'),
        ),
      async onSubscribe({ connectionParams }, _id, params) {
        const engine = yoga.getEnveloped({ connectionHeader: headersIn(connectionParams), params })
        try {
          const document = engine.parse(params.query)
          const errors: GraphQLError[] = engine.validate(engine.schema, document)
          if (errors.length) return errors.map(coded)
          const args = {
            schema: engine.schema,
            document,
            operationName: params.operationName,
            variableValues: params.variables,
            contextValue: await engine.contextFactory(),
          }
          engines.set(args, engine)
          return args
        } catch (error) {
          return [error instanceof GraphQLError && error.extensions.code ? error : coded(error)]
        }
      },
    },
    new WebSocketServer({ server, path: '/graphql' }),
  )
}
