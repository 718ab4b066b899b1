import {
  type ExecutionArgs,
  type ExecutionResult,
  execute,
  type GraphQLError,
  type GraphQLSchema,
} from 'graphql'
import type { AgentServices } from '../../agent/agent-services.ts'
import { publicError } from '../../graphql/public-error.ts'
import { isDatabaseOutage } from '../../platform/database/is-database-outage.ts'
import { limitExceeded } from '../../platform/errors.ts'
import type { Caller, Visitor } from '../caller.ts'
import { disclose } from '../disclose.ts'
import { checkNesting } from '../limits/check-shape.ts'
import { loadPersistedOperations } from '../limits/persisted-operations.ts'
import { queryCost } from '../limits/query-cost.ts'
import type { RateLimits } from '../limits/rate-limits.ts'
import { recordOperation, type Transport } from '../monitoring/record-operation.ts'
import { requestContext } from '../request-context.ts'
import type { Classifier } from './classifiers.ts'
import { type ResultStream, subscriptionOpener } from './open-subscriptions.ts'
import { operationPreparer, type Prepared } from './prepare-operation.ts'

interface OperationRequest {
  visitor: Visitor
  transport: Transport
  query: string
  operationName?: string | null | undefined
  variables?: Record<string, unknown> | null | undefined
  extensions?: unknown
  /** Gives the caller, who has been charged for one request. */
  admit(): Caller | Promise<Caller>
  /** The transport's own rule on which operations it takes. Throws to refuse. */
  allow(prepared: Prepared): void
}

export type Admission =
  { errors: GraphQLError[] } | { args: ExecutionArgs; run(): Promise<ExecutionResult | ResultStream> }

/** The one path of an operation on every transport: limits, execution, masking and its record. */
export async function operationRunner(
  app: AgentServices,
  schema: GraphQLSchema,
  classify: Classifier,
  rateLimits: RateLimits,
) {
  const { config, log, tracer } = app
  const documentFor = await loadPersistedOperations(config)
  const prepare = operationPreparer(schema, config, classify)
  const subscribe = subscriptionOpener(app)

  function checkCost({ definition, fragments }: Prepared, variables: Record<string, unknown>) {
    checkNesting(variables)
    const cost = queryCost(schema, definition, fragments, variables)
    if (cost > config.maxQueryCost)
      throw limitExceeded(
        `The query's cost is ${cost}, over the limit of ${config.maxQueryCost}. Ask for smaller pages with \`first\`, or nest fewer lists.`,
      )
  }

  return async function begin(request: OperationRequest): Promise<Admission> {
    const { visitor, transport, operationName } = request
    const { requestId } = visitor
    const startedAt = performance.now()
    let caller: Caller | undefined
    let prepared: Prepared | undefined

    const coded = (error: unknown) => publicError(error, (cause) => disclose(log, requestId, cause))
    const mask = (result: ExecutionResult) =>
      result.errors ? { ...result, errors: result.errors.map(coded) } : result
    const record = (errors?: readonly GraphQLError[]) =>
      recordOperation(app, { requestId, transport, startedAt, actor: caller?.actor, prepared, errors })
    function refuse(error: unknown) {
      const isList = error instanceof AggregateError && !isDatabaseOutage(error)
      const errors: GraphQLError[] = (isList ? error.errors : [error]).map(coded)
      record(errors)
      return { errors }
    }

    try {
      caller = await request.admit()
      const operation = prepare(documentFor(caller, request.query, request.extensions), operationName)
      prepared = operation
      const variableValues = request.variables ?? {}
      request.allow(operation)
      checkCost(operation, variableValues)
      await rateLimits.takeFields(caller, operation.classes)

      const { document, definition, fields } = operation
      const args = {
        schema,
        document,
        operationName,
        variableValues,
        contextValue: requestContext(app, caller),
      }
      const work = async () => {
        const result =
          definition.operation === 'subscription'
            ? await subscribe(operation, args, mask)
            : mask(await execute(args))
        record(Symbol.asyncIterator in result ? undefined : result.errors)
        return result
      }
      const attributes = { 'graphql.operation.type': definition.operation, 'casemind.request_id': requestId }
      const traced = () => tracer.span(`${definition.operation} ${fields[0]}`, attributes, work)
      return {
        args,
        run: () => tracer.resume(visitor.credential.header('traceparent'), traced).catch(refuse),
      }
    } catch (error) {
      return refuse(error)
    }
  }
}

export type BeginOperation = Awaited<ReturnType<typeof operationRunner>>
