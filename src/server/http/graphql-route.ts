import { randomUUID } from 'node:crypto'
import type { ServerResponse } from 'node:http'
import { type ExecutionResult, GraphQLError, type GraphQLSchema } from 'graphql'
import { createYoga, type Plugin } from 'graphql-yoga'
import { publicError } from '../../graphql/public-error.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Caller } from '../caller.ts'
import { disclose } from '../disclose.ts'
import { GRAPHIQL_EXAMPLES } from '../graphiql-examples.ts'
import { persistedIdIn } from '../limits/persisted-operations.ts'
import type { Prepared } from '../operations/prepare-operation.ts'
import type { BeginOperation } from '../operations/run-operation.ts'
import type { Gate } from './gate.ts'
import type { Route } from './route.ts'

interface Admitted {
  caller: Caller
  body: Buffer<ArrayBuffer>
  res: ServerResponse
}

/** `spec` makes it 200 for a client that accepts only application/json, as GraphQL over HTTP asks. */
const REFUSED = { status: 400, spec: true }
const STATUS_BY_CODE: Record<string, { status: number }> = {
  RATE_LIMITED: { status: 429 },
  INTERNAL: { status: 500 },
  UNAVAILABLE: { status: 503 },
}

/** A result with no `data` was refused before it ran, and says so in its status. */
function withStatus(result: ExecutionResult, response: ServerResponse, isRefusal: boolean) {
  for (const { extensions, path } of result.errors ?? []) {
    if (typeof extensions.retryAfter === 'number') response.setHeader('retry-after', extensions.retryAfter)
    if (isRefusal && !path) extensions.http ??= STATUS_BY_CODE[String(extensions.code)] ?? REFUSED
  }
  return result
}

function refuseMutation({ definition }: Prepared) {
  if (definition.operation !== 'mutation') return
  const http = { status: 405, headers: { Allow: 'POST' } }
  throw new GraphQLError('Send a mutation with POST.', { extensions: { http } })
}

/** Yoga speaks HTTP, multipart and server-sent events. The operation itself takes the path that sockets share. */
const operationsPlugin = (begin: BeginOperation): Plugin<object, Admitted> => ({
  onRequestParse({ requestParser, setRequestParser, serverContext: { body }, fetchAPI }) {
    if (!requestParser) return
    setRequestParser(async (request) => {
      const { url, method, headers } = request
      try {
        return await requestParser(
          method === 'GET' ? request : new fetchAPI.Request(url, { method, headers, body }),
        )
      } catch (error) {
        if (error instanceof GraphQLError) throw error
        throw new GraphQLError('The request cannot be read as GraphQL.', {
          extensions: { http: { status: 400 } },
        })
      }
    })
  },
  onParams({ params, request, context: { caller, res }, setParams, setParamsHandler }) {
    if (params?.query == null && persistedIdIn(params?.extensions)) setParams({ ...params, query: '' })
    setParamsHandler(async ({ params: { query = '', ...rest } }) => {
      const admission = await begin({
        ...rest,
        query,
        visitor: caller,
        transport: 'http',
        admit: () => caller,
        allow: request.method === 'GET' ? refuseMutation : () => {},
      })
      const result = 'errors' in admission ? admission : await admission.run()
      if (!(Symbol.asyncIterator in result)) return withStatus(result, res, !('data' in result))
      // Yoga ends only a stream that it has begun to send, which it does not for a client that left or cannot take one.
      if (res.closed) await result.return?.()
      else res.once('close', () => void result.return?.())
      return result
    })
  },
})

export function graphqlRoute(
  { log }: Platform,
  schema: GraphQLSchema,
  gate: Gate,
  begin: BeginOperation,
): Route {
  const yoga = createYoga<Admitted>({
    schema,
    logging: false,
    landingPage: false,
    cors: false,
    maxRequestBodySize: false,
    parserAndValidationCache: false,
    plugins: [operationsPlugin(begin)],
    maskedErrors: { maskError: (error) => publicError(error, (cause) => disclose(log, randomUUID(), cause)) },
    graphiql: {
      title: 'Casemind',
      defaultQuery: GRAPHIQL_EXAMPLES,
      defaultHeaders: '{ "Authorization": "Bearer PASTE-YOUR-KEY" }',
    },
    // Yoga's own page loads from a CDN. This one holds its assets, and is loaded when first asked for.
    renderGraphiQL: async (options) =>
      (await import('@graphql-yoga/render-graphiql')).renderGraphiQL(options),
  })

  return async (request, response, visitor) =>
    yoga(request, response, {
      ...(await gate.admitRequest(request, response, visitor)),
      res: response,
    })
}
