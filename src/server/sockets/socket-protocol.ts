import { randomUUID } from 'node:crypto'
import { type ExecutionArgs, GraphQLError } from 'graphql'
import { makeServer } from 'graphql-ws'
import type { WebSocket } from 'ws'
import type { Actor } from '../../access/actor.ts'
import { limitExceeded } from '../../platform/errors.ts'
import type { Platform } from '../../platform/platform.ts'
import { credentialFrom, type Visitor } from '../caller.ts'
import { disclose } from '../disclose.ts'
import type { Gate } from '../http/gate.ts'
import type { Admission, BeginOperation } from '../operations/run-operation.ts'

export interface Connection {
  socket: WebSocket
  visitor: Visitor
  /** Set once the socket has signed in. */
  actor?: Actor | undefined
  /** The ids of its subscriptions. Other operations end by themselves. */
  subscriptions: Set<string>
  /** Whether a query or a mutation is under way. */
  isBusy?: () => boolean
}

const TRY_AGAIN_LATER = 1013

/** Connection parameters stand in for headers, so their names are matched in any case. */
function headersIn(params: Readonly<Record<string, unknown>> = {}) {
  const headers = new Map(Object.entries(params).map(([name, value]) => [name.toLowerCase(), value]))
  return (name: string) => {
    const value = headers.get(name.toLowerCase())
    return typeof value === 'string' ? value : undefined
  }
}

export function socketProtocol({ config, log }: Platform, gate: Gate, begin: BeginOperation) {
  const admitted = new WeakMap<ExecutionArgs, Extract<Admission, { args: unknown }>>()
  const run = (args: ExecutionArgs) =>
    admitted.get(args)?.run() ?? { errors: [new GraphQLError('Not admitted.')] }

  return makeServer<Record<string, unknown>, Connection>({
    connectionInitWaitTimeout: config.socketSignInTimeout,
    execute: run,
    subscribe: run,

    async onConnect(context) {
      const { connectionParams, extra: connection } = context
      connection.isBusy = () =>
        Object.keys(context.subscriptions).some((id) => !connection.subscriptions.has(id))
      connection.visitor = { ...connection.visitor, credential: credentialFrom(headersIn(connectionParams)) }
      try {
        connection.actor = (await gate.admit(connection.visitor)).actor
      } catch (error) {
        const { code, details } = disclose(log, connection.visitor.requestId, error)
        connection.socket.close(TRY_AGAIN_LATER, JSON.stringify({ code, retryAfter: details.retryAfter }))
      }
      return connection.actor !== undefined
    },

    async onSubscribe({ subscriptions: operations, extra: { visitor, subscriptions } }, id, params) {
      const request = { ...visitor, requestId: randomUUID() }
      const admission = await begin({
        ...params,
        visitor: request,
        transport: 'websocket',
        admit: () => gate.admit(request),
        allow({ definition }) {
          if (definition.operation !== 'subscription') return
          for (const earlier of subscriptions)
            if (earlier === id || !(earlier in operations)) subscriptions.delete(earlier)
          const most = config.maxSubscriptionsPerConnection
          if (subscriptions.size >= most)
            throw limitExceeded(
              `A connection may hold ${most} subscriptions at once. End some, or open another.`,
            )
          subscriptions.add(id)
        },
      })
      if ('errors' in admission) return admission.errors
      admitted.set(admission.args, admission)
      return admission.args
    },
  })
}
