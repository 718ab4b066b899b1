import {
  type AskInput,
  type ChangesSubscriptionVariables,
  getSdk,
  type RunEventsSubscription,
  type RunEventsSubscriptionVariables,
} from './generated/operations.ts'
import { type ResumeOptions, resuming, retrying } from './resume.ts'
import { type CallOptions, type ClientOptions, createTransport } from './transport.ts'

/** Narrow it by `__typename`. */
export type RunEvent = RunEventsSubscription['runEvents']

export type FollowOptions = ResumeOptions & Omit<RunEventsSubscriptionVariables, 'runId'>

export const isFinal = ({ __typename: type }: RunEvent) =>
  type === 'RunCompleted' || type === 'RunFailed' || type === 'RunCancelled'

const randomKey = () => crypto.getRandomValues(new Uint32Array(4)).join('-')

async function* eventsIn<Data, Field extends keyof Data>(results: AsyncIterable<Data>, field: Field) {
  for await (const data of results) yield data[field]
}

/** A method for each operation in clients/operations, and streams that reconnect and resume by themselves. */
export function createClient(options: ClientOptions) {
  const transport = createTransport(options)
  const operations = getSdk<CallOptions>((document, variables, call) =>
    (/^\s*subscription\b/.test(String(document)) ? transport.subscribe : transport.request)(
      String(document),
      variables,
      call,
    ),
  )

  /** A run's events to its end, each exactly once. Stopping does not cancel the run. */
  function followRun(runId: string, { signal, retryForMs, onRetry, ...variables }: FollowOptions = {}) {
    const open = (last?: RunEvent) =>
      eventsIn(
        operations.runEvents({ ...variables, runId, ...(last && { after: last.seq }) }, { signal }),
        'runEvents',
      )
    return resuming(open, { signal, retryForMs, onRetry }, isFinal)
  }

  /** Asks, and follows the run. A retry never asks twice. */
  async function* ask(input: AskInput, follow: FollowOptions = {}) {
    const once = { ...input, idempotencyKey: input.idempotencyKey ?? randomKey() }
    const { ask: run } = await retrying(() => operations.startRun({ input: once }, follow), follow)
    yield* followRun(run.id, follow)
  }

  /** Changes from the given cursor, or from now, until the signal aborts. None is missed or repeated. */
  async function* followChanges(variables: ChangesSubscriptionVariables = {}, resume: ResumeOptions = {}) {
    const start =
      variables.after ?? (await retrying(() => operations.changeCursor({}, resume), resume)).changeCursor
    const open = (last?: { cursor: string }) =>
      eventsIn(operations.changes({ ...variables, after: last?.cursor ?? start }, resume), 'changes')
    yield* resuming(open, resume)
  }

  return { ...operations, ...transport, ask, followRun, followChanges }
}

export type Client = ReturnType<typeof createClient>
