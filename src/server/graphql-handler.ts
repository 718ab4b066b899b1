import type { GraphQLSchema } from 'graphql'
import { createYoga } from 'graphql-yoga'
import type { AgentServices } from '../agent/agent-services.ts'
import { publicError } from '../graphql/public-error.ts'
import { disclose } from './disclose.ts'
import { GRAPHIQL_EXAMPLES } from './graphiql-examples.ts'
import { credentialFrom, requestContext } from './request-context.ts'

/** Both transports run through this one Yoga, so they share parsing, limits and masking. */
export function createGraphqlHandler(app: AgentServices, schema: GraphQLSchema) {
  return createYoga<{ connectionHeader?: (name: string) => string | undefined }>({
    schema,
    logging: false,
    landingPage: false,
    cors: false,
    context: ({ request, connectionHeader }) =>
      requestContext(
        app,
        credentialFrom(connectionHeader ?? ((name) => request.headers.get(name) ?? undefined)),
      ),
    maskedErrors: { maskError: (error) => publicError(error, (cause) => disclose(app.log, cause)) },
    graphiql: {
      title: 'Casemind',
      defaultQuery: GRAPHIQL_EXAMPLES,
      defaultHeaders: '{ "Authorization": "Bearer PASTE-YOUR-KEY" }',
    },
    // Yoga's own page loads from a CDN. This one holds its assets, and is loaded when first asked for.
    renderGraphiQL: async (options) =>
      (await import('@graphql-yoga/render-graphiql')).renderGraphiQL(options),
  })
}

export type GraphqlHandler = ReturnType<typeof createGraphqlHandler>
