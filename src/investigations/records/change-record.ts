import type { Actor, ActorWrite } from '../../access/actor.ts'
import { highestMarking } from '../../access/markings.ts'
import { markingFor } from '../../access/policy.ts'
import { requireRecord } from '../../access/records/find-records.ts'
import type { RecordKind, RecordRow } from '../../access/records/record-kind.ts'
import { retractRecord } from '../../access/records/write-records.ts'
import type { Tlp } from '../../generated/prisma/enums.ts'
import type { JournalServices } from '../../journal/journal.ts'
import { badInput } from '../../platform/errors.ts'
import { destinationOf, enterScope, readersMaySee, type Scope } from './scope.ts'

/** A write to one record that the actor may see, in a scope that they may write to. */
export function changeRecord<Row extends RecordRow, Text, Result>(
  { journal }: JournalServices,
  actor: Actor,
  kind: RecordKind<Row, Text>,
  id: string,
  change: (write: ActorWrite, before: Row, scope: Scope) => Promise<Result>,
): Promise<Result> {
  return journal.write(actor, async (write) => {
    const before = await requireRecord(write.db, actor, kind, id)
    return change(write, before, await enterScope(write, destinationOf(before)))
  })
}

/** The marking after a correction. Asking for less than the record has is refused, not ignored. */
export function raisedMarking({ actor }: ActorWrite, scope: Scope, before: { tlp: Tlp }, tlp?: Tlp | null) {
  if (!tlp) return before.tlp
  if (!readersMaySee(scope, { tlp: markingFor(actor, tlp) }, before.tlp)) {
    throw badInput('tlp', `a marking is never lowered, and this record's is ${before.tlp}`)
  }
  return highestMarking([before.tlp, tlp])
}

/** DELETE_ANY reaches every case within its holder's clearance, even one that they may not read. */
export const asDeleter = (actor: Actor): Actor =>
  actor.permissions.has('DELETE_ANY')
    ? { ...actor, permissions: new Set(actor.permissions).add('READ_ALL') }
    : actor

/** `tidy` runs in the same write, once the record is gone. */
export function retract<Row extends RecordRow, Text>(
  { journal }: JournalServices,
  actor: Actor,
  kind: RecordKind<Row, Text>,
  id: string,
  tidy?: (write: ActorWrite, row: Row) => Promise<unknown>,
): Promise<string> {
  const anyRecord = actor.permissions.has('DELETE_ANY')
  return journal.write(asDeleter(actor), async (write) => {
    const row = await requireRecord(write.db, write.actor, kind, id)
    if (!anyRecord) await enterScope(write, destinationOf(row))
    await retractRecord(write, kind, row)
    await tidy?.(write, row)
    return row.id
  })
}
