import type { Actor } from '../../access/actor.ts'
import { highestMarking } from '../../access/markings.ts'
import { type RecordRef, readSources, type Source } from '../../access/records/derivations.ts'
import { updateRecord } from '../../access/records/write-records.ts'
import { linkProvenance, provenanceOf } from '../../conversations/provenance.ts'
import { readsAsInstruction } from '../../models/reads-as-instruction.ts'
import { conflict, notFound } from '../../platform/errors.ts'
import type { AgentServices } from '../agent-services.ts'
import { casesBehind, isStrayRed } from './cases-behind.ts'
import { runKind } from './run-kind.ts'
import type { RunRecorder } from './run-recorder.ts'

interface ReadRecord extends RecordRef {
  /** Given for outsiders' text, which is checked for instructions. */
  text?: string
  /** Given for a record that the answer may cite. */
  number?: number
}

/** Everything that a run has read. A record is entered here before its text goes to a model or an event. */
export class RunSources {
  readonly refs: RecordRef[] = []
  /** Whether anything read so far seemed to address the model. */
  flagged = false
  readonly #services: AgentServices
  readonly #recorder: RunRecorder
  #caseId: string | null

  constructor(services: AgentServices, recorder: RunRecorder) {
    this.#services = services
    this.#recorder = recorder
    this.#caseId = recorder.row.investigationId
  }

  /**
   * Nothing RED leaves its case, and an answer can lie in only one. So a run reads RED records of its
   * session's case alone, or, in a session with none, of the first case that it meets one in.
   */
  readonly admit = ({ tlp, investigationId }: Pick<Source, 'tlp' | 'investigationId'>) => {
    if (tlp !== 'RED' || !investigationId) return true
    this.#caseId ??= investigationId
    return this.#caseId === investigationId
  }

  /** Enters the records that the run may read, and returns them with the numbers that cite them. */
  async cite<Found extends ReadRecord>(actor: Actor, found: Found[]) {
    const sources = new Map((await this.#withoutStrayRed(found)).map((source) => [source.id, source]))
    const known = this.#recorder.text.sources
    const numbers = new Map(known.map(({ resourceId, number }) => [resourceId, number]))
    let last = Math.max(0, ...known.map(({ number }) => number ?? 0))
    const cited = found.flatMap((record) => {
      const source = sources.get(record.id)
      if (!source || !this.admit(source)) return []
      const number = numbers.get(record.id) ?? ++last
      numbers.set(record.id, number)
      return [{ ...record, number, tlp: source.tlp }]
    })
    await this.enter(actor, cited)
    return cited
  }

  /** Journals the read, and makes the run follow these records' markings from now on. */
  async enter(actor: Actor, records: ReadRecord[]) {
    const known = new Map(this.#recorder.text.sources.map((source) => [source.resourceId, source]))
    const unique = new Map(records.map((record) => [record.id, record]))
    for (const [id, source] of known) source.number ??= unique.get(id)?.number ?? null
    const fresh = [...unique.values()].filter(({ id }) => !known.has(id))
    if (!fresh.length) return
    const sources = await this.#link(actor, fresh)
    for (const { type, id, number = null, text } of fresh) {
      const investigationId = sources.find((source) => source.id === id)?.investigationId ?? null
      this.refs.push({ type, id })
      this.#recorder.text.sources.push({ number, resourceType: type, resourceId: id, investigationId })
      if (text) this.screen(type, id, text)
    }
  }

  screen(resourceType: string, resourceId: string, content: string) {
    if (!readsAsInstruction(content)) return
    this.flagged = true
    this.#recorder.emit({ type: 'InstructionFlagged', resourceType, resourceId, content })
  }

  /** An old answer or note may repeat what has since turned RED in a case other than the run's. */
  async #withoutStrayRed(refs: RecordRef[]) {
    const { db } = this.#services
    const sources = await readSources(db, refs)
    const behind = this.#caseId ? await casesBehind(db, sources.filter(isStrayRed)) : []
    return sources.filter((source) =>
      behind.every(({ id, caseId }) => id !== source.id || caseId === this.#caseId),
    )
  }

  async #link(actor: Actor, refs: RecordRef[]) {
    const { journal } = this.#services
    const { id, investigationId } = this.#recorder.row
    const ids = refs.map((ref) => ref.id)
    journal.note(actor, {
      operation: 'READ',
      success: true,
      resourceType: 'Run',
      resourceId: id,
      investigationId,
      ids,
    })
    const { sources, row } = await journal.write(actor, async (write) => {
      const found = await write.db.run.findFirst({ where: { id, endedAt: null }, include: { session: true } })
      if (!found) throw notFound('Run', id)
      const { session, ...before } = found
      const { sources, caseIds, columns } = await provenanceOf(this.#services, write, session, refs)
      if (!sources.every(this.admit))
        throw conflict('This conversation holds RED material from another case. Start a new session.')
      await linkProvenance(write, 'Run', [{ id, sources, caseIds }])
      const row = await updateRecord(write, runKind, before, {
        tlp: highestMarking([before.tlp, columns.tlp]),
        investigationId: before.investigationId ?? columns.investigationId,
        sourceGuards: [...new Set([...before.sourceGuards, ...columns.sourceGuards])],
      })
      return { sources, row }
    })
    this.#recorder.observe(row)
    return sources
  }
}
