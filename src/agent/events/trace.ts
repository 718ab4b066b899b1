import type { Usage } from '../../models/chat/charges.ts'
import type { RunEvent } from './run-event.ts'
import { withoutDetails } from './visibility.ts'

/** Consecutive tokens. Their text is in the answer, so only their lengths are kept. */
interface TokenSpan {
  type: 'Tokens'
  /** Of the first token. */
  seq: number
  at: number
  lengths: number[]
}

/**
 * A run's events without arguments and results, kept with the run. With the answer it can stand in
 * for the event log from any position, once that has expired or been lost.
 */
export type Trace = (RunEvent | TokenSpan)[]

export function extendTrace(trace: Trace, event: RunEvent) {
  const last = trace.at(-1)
  if (event.type !== 'Token') trace.push(withoutDetails(event))
  else if (last?.type === 'Tokens') last.lengths.push(event.text.length)
  else trace.push({ type: 'Tokens', seq: event.seq, at: event.at, lengths: [event.text.length] })
}

const lastSeqOf = (entry: Trace[number]) =>
  entry.seq + (entry.type === 'Tokens' ? entry.lengths.length - 1 : 0)

export function traceHead(trace: Trace) {
  const last = trace.at(-1)
  return last ? lastSeqOf(last) : 0
}

const sum = (numbers: number[]) => numbers.reduce((total, each) => total + each, 0)

/** The events that follow `after`, with consecutive tokens joined. */
export function replayTrace(runId: string, trace: Trace, answer: string, after: number): RunEvent[] {
  const lastSpan = trace.findLast(({ type }) => type === 'Tokens')
  let offset = 0
  const events = trace.map((entry): RunEvent => {
    if (entry.type !== 'Tokens') return entry
    const start = offset + sum(entry.lengths.slice(0, Math.max(0, after + 1 - entry.seq)))
    offset += sum(entry.lengths)
    // A redaction may have changed the answer's length since.
    const text = answer.slice(start, entry === lastSpan ? undefined : offset)
    return { type: 'Token', runId, seq: lastSeqOf(entry), at: entry.at, text }
  })
  return events.filter(({ seq }) => seq > after).map((event) => ({ ...event, abridged: true }))
}

/** Joins neighbouring tokens. The joined token takes the last one's seq, so a reader can resume from it. */
export function joinTokens(events: RunEvent[]): RunEvent[] {
  const joined: RunEvent[] = []
  for (const event of events) {
    const last = joined.at(-1)
    if (event.type === 'Token' && last?.type === 'Token')
      joined[joined.length - 1] = { ...event, text: last.text + event.text }
    else joined.push(event)
  }
  return joined
}

/** The sum over a run's model calls. One call at an unknown price makes the cost unknown. */
export function usageOf(trace: Trace): Usage {
  const calls = trace.filter((entry) => entry.type === 'ModelCallEnded' || entry.type === 'ModelCallFailed')
  const costs = calls.map(({ cost }) => cost)
  return {
    inputTokens: sum(calls.map(({ inputTokens }) => inputTokens)),
    outputTokens: sum(calls.map(({ outputTokens }) => outputTokens)),
    cost: costs.every((cost) => cost !== null) ? sum(costs) : null,
  }
}
