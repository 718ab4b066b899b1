import type { ExecutionResult } from 'graphql'
import type { Actor } from '../../access/actor.ts'
import type { Prepared } from './prepare-operation.ts'

type Result = ExecutionResult | Promise<ExecutionResult>

/** Long enough for every live subscriber to pass, and too short for a nested record to go stale. */
const SHARED_FOR_MS = 250

/** Everything about an actor that can change what a field resolves to. `readAt` moves with any change of access. */
const rightsOf = (actor: Actor) =>
  JSON.stringify([
    actor.tenantId,
    actor.userId,
    actor.keyId,
    actor.role,
    actor.clearance,
    actor.operator,
    actor.readAt,
    [...actor.permissions],
    [...actor.readableFields],
  ])

/** Executes an event once for all the subscribers with the same operation, variables and rights. */
export function createSharedResults() {
  let recent = new WeakMap<object, Map<Prepared, Map<string, Result>>>()
  let expiresAt = 0

  function resultsFor(event: object, prepared: Prepared) {
    if (Date.now() > expiresAt) {
      recent = new WeakMap()
      expiresAt = Date.now() + SHARED_FOR_MS
    }
    let byOperation = recent.get(event)
    if (!byOperation) {
      byOperation = new Map()
      recent.set(event, byOperation)
    }
    const results = byOperation.get(prepared) ?? new Map<string, Result>()
    byOperation.set(prepared, results)
    return results
  }

  return (prepared: Prepared, variables: unknown, execute: (event: unknown) => Result) => {
    const variablesKey = JSON.stringify(variables)
    let keyedActor: Actor | undefined
    let key = ''
    return (event: unknown, actor: Actor | undefined): Result => {
      if (typeof event !== 'object' || event === null || !actor) return execute(event)
      if (actor !== keyedActor) [keyedActor, key] = [actor, rightsOf(actor) + variablesKey]
      const results = resultsFor(event, prepared)
      const result = results.get(key) ?? execute(event)
      results.set(key, result)
      return result
    }
  }
}
