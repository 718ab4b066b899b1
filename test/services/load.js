import assert from 'node:assert/strict'
import { EventEmitter, once } from 'node:events'
import { setTimeout } from 'node:timers/promises'
import { addEvidence, ask, follow, openCase, recall, startSession, textOf, uniqueWord } from './operations.js'
import { ANSWER } from './stack.js'

const PAUSE_MS = 100
const HUNG_AFTER_MS = 90_000
/** The close code of a WebSocket that connects during an outage, before it has an operation to refuse. */
const TRY_AGAIN_LATER = 1013

/** Ends with a coded error, or with a final event; and if it completed, no word is missing unless a gap was reported. */
async function converse(asker, reader, sessionId) {
  const stream = follow(reader, await ask(asker, sessionId))
  const events = await stream.collect().finally(stream.close)
  const ending = events.at(-1)?.__typename
  assert.match(String(ending), /^Run(Completed|Failed)$/)
  if (ending === 'RunCompleted' && !events.some(({ __typename }) => __typename === 'StreamGap'))
    assert.equal(textOf(events), ANSWER)
  return ending
}

/**
 * Writes, recalls and asks on both replicas until it is stopped, with five operations in flight at most.
 * Each gives an outcome such as `write:ok`, `write:UNAVAILABLE`, `recall:redis` or `ask:RunFailed`.
 */
export async function startLoad([first, second]) {
  const caseId = await openCase(first)
  const sessionId = await startSession(first, caseId)
  const acknowledged = new Map()
  const outcomes = new Set()
  const progress = new EventEmitter()
  let running = true

  async function write(client) {
    const word = uniqueWord()
    acknowledged.set(await addEvidence(client, caseId, `Beacon ${word}`), word)
    return 'ok'
  }
  const search = async (client) =>
    (await recall(client, `beacon ${uniqueWord()}`)).degraded.sort().join('+') || 'ok'

  async function lane(name, operation) {
    while (running) {
      const hung = setTimeout(HUNG_AFTER_MS, 'HUNG', { ref: false })
      const result = await Promise.race([
        operation().catch((error) =>
          ['UNAVAILABLE', TRY_AGAIN_LATER].includes(error.code)
            ? 'UNAVAILABLE'
            : `${error.code} ${error.message}`,
        ),
        hung,
      ])
      outcomes.add(`${name}:${result}`)
      progress.emit('outcome', `${name}:${result}`)
      await setTimeout(PAUSE_MS)
    }
  }
  const lanes = [
    ...[first, second].flatMap((client) => [
      lane('write', () => write(client)),
      lane('recall', () => search(client)),
    ]),
    lane('ask', () => converse(first, second, sessionId)),
  ]

  return {
    caseId,
    acknowledged,
    outcomes,
    /** Resolves once each pattern has been matched by an outcome from now on. */
    async sees(...patterns) {
      const waiting = new Set(patterns)
      const note = (outcome) => {
        for (const pattern of waiting) if (pattern.test(outcome)) waiting.delete(pattern)
        if (!waiting.size) progress.emit('seen')
      }
      progress.on('outcome', note)
      await once(progress, 'seen', { signal: AbortSignal.timeout(HUNG_AFTER_MS + 10_000) })
        .catch(() => assert.fail(`Never saw ${[...waiting]}, only ${[...outcomes]}`))
        .finally(() => progress.off('outcome', note))
    },
    async stop() {
      running = false
      await Promise.all(lanes)
    },
  }
}
