import { setTimeout as delay } from 'node:timers/promises'
import { exceeds } from '../../access/markings.ts'
import type { Run } from '../../generated/prisma/client.ts'
import type { Seal } from '../../platform/sealing/seal.ts'
import type { AgentServices } from '../agent-services.ts'
import { publishEvent } from '../events/publish-event.ts'
import type { Emit } from '../events/run-event.ts'
import { extendTrace, traceHead } from '../events/trace.ts'
import { type RunColumns, type RunText, runKind } from './run-kind.ts'

/** The most of an answer that a crash can lose. */
const SAVE_INTERVAL_MS = 250

/** Numbers and publishes a run's events, and saves its progress behind them. */
export class RunRecorder {
  #row: RunColumns
  readonly text: RunText
  readonly #services: AgentServices
  readonly #seal: Seal
  readonly #closed = new AbortController()
  #unsaved = false
  #saving: Promise<void> | undefined

  constructor(services: AgentServices, seal: Seal, row: Run) {
    this.#services = services
    this.#seal = seal
    this.#row = row
    this.text = structuredClone(runKind.open(seal, row))
  }

  get row() {
    return this.#row
  }

  /** Reads can overtake each other, and a run's marking only rises. */
  observe(row: RunColumns) {
    if (!exceeds(this.#row.tlp, row.tlp)) this.#row = row
  }

  readonly emit: Emit = (body) => {
    if (this.#closed.signal.aborted) return
    const { text, row } = this
    const event = { ...body, runId: row.id, seq: traceHead(text.trace) + 1, at: Date.now() }
    extendTrace(text.trace, event)
    if (event.type === 'Token') text.answer += event.text
    publishEvent(this.#services, this.#seal, row, event)
    if (event.type === 'Token' || event.type === 'ToolEnded') this.#save()
  }

  /** Progress is not journalled: the run's next change of status is. */
  #save() {
    this.#unsaved = true
    this.#saving ??= (async () => {
      const { id } = this.row
      const { signal } = this.#closed
      while (this.#unsaved && !signal.aborted) {
        this.#unsaved = false
        const data = { sealed: runKind.seal(this.#seal, id, this.text) }
        await this.#services.db.run
          .updateMany({ where: { id, endedAt: null, status: 'RUNNING' }, data })
          .catch((err: unknown) => this.#services.log.warn({ err, runId: id }, 'Progress was not saved'))
        await delay(SAVE_INTERVAL_MS, undefined, { signal }).catch(() => {})
      }
      this.#saving = undefined
    })()
  }

  /** A tool that outlives its run may still emit. Nothing may come between here and the final event. */
  close() {
    this.#closed.abort()
  }
}
