import { exceeds } from '../../access/markings.ts'
import {
  linkSources,
  markingOf,
  type RecordRef,
  raiseDerived,
  readSources,
} from '../../access/records/derivations.ts'
import { caseIdOf, type RecordKind } from '../../access/records/record-kind.ts'
import type { Author } from '../../journal/entry.ts'
import type { Journal } from '../../journal/journal.ts'
import type { Subject, Write } from '../../journal/write.ts'
import { table } from '../../platform/database/table.ts'
import { forbidden } from '../../platform/errors.ts'
import { casesBehind, isStrayRed } from '../runs/cases-behind.ts'

interface Written extends RecordRef {
  row: Subject
  /** Makes the journal entry, which waits until the row has its final marking. */
  report(row: Subject): void
}

/** A counter that went up says nothing of what the model read. New text may. */
function wasRewritten(...versions: Subject[]) {
  const [before, after] = versions.map((row) =>
    'sealed' in row && row.sealed instanceof Uint8Array ? row.sealed : undefined,
  )
  return before !== undefined && after !== undefined && Buffer.compare(before, after) !== 0
}

/** What was read, with the cases behind it, and the cases to which RED sources confine a write. */
async function sourcesOf({ db }: Write, refs: RecordRef[]) {
  const read = await readSources(db, refs)
  const behind = await casesBehind(db, read)
  const cases = await readSources(
    db,
    behind.map(({ caseId }) => ({ type: 'Investigation', id: caseId })),
  )
  const sources = [...read, ...cases]
  const stray = new Set(read.filter(isStrayRed).map(({ id }) => id))
  const redCases = [
    ...sources.flatMap(({ tlp, investigationId }) => (tlp === 'RED' && investigationId) || []),
    ...behind.flatMap(({ id, caseId }) => (stray.has(id) ? caseId : [])),
  ]
  return { sources, redCases }
}

async function derive(write: Write, written: Written[], refs: RecordRef[]) {
  const { sources, redCases } = await sourcesOf(write, refs)
  const tlp = markingOf(sources)
  for (const { type, id, row, report } of written) {
    if (redCases.some((caseId) => caseId !== caseIdOf(type, row)))
      throw forbidden(
        'This conversation has read RED material, so nothing from it may be written outside that case.',
      )
    const raise = row.tlp !== undefined && exceeds(tlp, row.tlp)
    if (raise) await table(write.db, type).update({ where: { id }, data: { tlp } })
    report(raise ? { ...row, tlp } : row)
    if (raise) await raiseDerived(write, [id], tlp)
  }
  const links = written.map((derived) => ({
    derived,
    sources: sources.filter(({ id }) => id !== derived.id),
  }))
  await linkSources(write, links)
}

/**
 * The journal that a run's tools write through. In the same transaction, each record that a tool makes
 * or rewrites takes the marking of what the model has read, whichever function the tool called.
 */
export function derivingJournal(
  { journal, kinds }: { journal: Journal; kinds: readonly RecordKind[] },
  refs: RecordRef[],
  signal: AbortSignal,
): Journal {
  const modelOf = (type: string) => kinds.find((kind) => kind.model === type)?.model

  function observed<By extends Author>(write: Write<By>, written: Written[]): Write<By> {
    return {
      ...write,
      created(name, row) {
        const type = modelOf(name)
        if (type) written.push({ type, id: row.id, row, report: (final) => write.created(type, final) })
        else write.created(name, row)
      },
      updated(name, before, after, otherFields, ids) {
        const type = wasRewritten(before, after) ? modelOf(name) : undefined
        const report = (final: Subject) =>
          write.updated(name, before, { ...after, ...final }, otherFields, ids)
        if (type) written.push({ type, id: after.id, row: after, report })
        else report(after)
      },
    }
  }

  return {
    ...journal,
    write: (actor, work, prepare) =>
      journal.write(
        actor,
        async (write) => {
          // A tool that has been stopped, or whose user has lost access, writes nothing more.
          signal.throwIfAborted()
          const written: Written[] = []
          const result = await work(observed(write, written))
          if (written.length) await derive(write, written, refs)
          return result
        },
        prepare,
      ),
  }
}
