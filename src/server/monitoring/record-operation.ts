import type { GraphQLError } from 'graphql'
import type { Actor } from '../../access/actor.ts'
import type { Platform } from '../../platform/platform.ts'
import type { Prepared } from '../operations/prepare-operation.ts'

export type Transport = 'http' | 'websocket'

interface Outcome {
  requestId: string
  transport: Transport
  startedAt: number
  actor: Actor | undefined
  /** Missing when the request was refused before its document was read. */
  prepared: Prepared | undefined
  /** Already masked, so that each has one of the API's codes. */
  errors: readonly GraphQLError[] | undefined
}

/** An operation's metrics and its line in the log. Its name, variables and messages are the client's text, and stay out. */
export function recordOperation({ log, metrics }: Platform, outcome: Outcome) {
  const { requestId, transport, actor, prepared, errors } = outcome
  const seconds = (performance.now() - outcome.startedAt) / 1000
  const type = prepared?.definition.operation ?? 'unknown'
  const operationClass = (actor && prepared?.classes[0]) ?? 'public'
  const codes = errors && [...new Set(errors.map(({ extensions }) => String(extensions.code)))]

  metrics.requests.inc({ class: operationClass, type, transport })
  metrics.requestDuration.observe({ class: operationClass }, seconds)
  for (const code of codes ?? []) metrics.requestErrors.inc({ class: operationClass, code })
  if (prepared?.memoryType && !codes && type !== 'subscription') {
    const latency = type === 'query' ? metrics.readLatency : metrics.writeLatency
    latency.observe({ memory_type: prepared.memoryType }, seconds)
  }

  log.info(
    {
      requestId,
      transport,
      type,
      field: prepared?.fields[0],
      tenantId: actor?.tenantId,
      userId: actor?.userId,
      ms: Math.round(seconds * 10_000) / 10,
      codes,
    },
    'Operation',
  )
}
