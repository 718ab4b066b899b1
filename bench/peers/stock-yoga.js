// Yoga and graphql-ws as their documentation sets them up, with no authentication.
import { once, setMaxListeners } from 'node:events'
import { createServer } from 'node:http'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { useServer } from 'graphql-ws/use/ws'
import { createPubSub, createSchema, createYoga } from 'graphql-yoga'
import { WebSocketServer } from 'ws'
import { serve } from '../child.js'

setMaxListeners(0)
const pubSub = createPubSub()
const yoga = createYoga({
  logging: false,
  schema: createSchema({
    typeDefs:
      'type Me { id: ID! } type Token { text: String! } type Query { me: Me! } type Subscription { tokens: Token! }',
    resolvers: {
      Query: { me: () => ({ id: 'constant' }) },
      Subscription: { tokens: { subscribe: () => pubSub.subscribe('token'), resolve: (token) => token } },
    },
  }),
})

serve({
  async url() {
    const server = createServer(yoga)
    useServer(
      {
        execute: (args) => args.rootValue.execute(args),
        subscribe: (args) => args.rootValue.subscribe(args),
        async onSubscribe(_context, _id, { query }) {
          const { schema, parse, contextFactory, execute, subscribe } = yoga.getEnveloped({})
          return {
            schema,
            document: parse(query),
            contextValue: await contextFactory(),
            rootValue: { execute, subscribe },
          }
        },
      },
      new WebSocketServer({ server, path: '/graphql' }),
    )
    await once(server.listen(0, '127.0.0.1'), 'listening')
    return `http://127.0.0.1:${server.address().port}`
  },
  async publish(count) {
    for (let sent = 0; sent < count; sent += 1) {
      pubSub.publish('token', { text: 'token ' })
      await nextTurn()
    }
  },
})
