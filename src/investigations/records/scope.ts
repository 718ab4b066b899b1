import { type Actor, type ActorWrite, requirePermission } from '../../access/actor.ts'
import { exceeds, highestMarking } from '../../access/markings.ts'
import { markingFor, requireWritableCase } from '../../access/policy.ts'
import { markingOf, type RecordRef, readSources, type Source } from '../../access/records/derivations.ts'
import type { RecordRow } from '../../access/records/record-kind.ts'
import type { Tlp } from '../../generated/prisma/enums.ts'
import type { JournalServices } from '../../journal/journal.ts'
import { forbidden } from '../../platform/errors.ts'

/** Where new records go: into a case, or with no case into the writer's own memory. */
export interface Destination<CaseId extends string | null = string | null> {
  investigationId: CaseId
  /** The writer's own memory even so, readable only while they may read the case. */
  personal?: boolean
  /** What the records were made from. They take the highest of these markings, now and later. */
  sources?: Source[]
}

/** A destination that the writer has been found to have the right to. */
export interface Scope<CaseId extends string | null = string | null> {
  investigationId: CaseId
  ownerId: string | null
  caseMarking: Tlp
  sources: Source[]
}

export function keepRedInItsCase(sources: Source[], investigationId: string | null) {
  const strays = (source: Source) => source.investigationId && source.investigationId !== investigationId
  if (sources.some((source) => source.tlp === 'RED' && strays(source))) {
    throw forbidden(
      'This was made from a RED record of another case, and nothing marked RED leaves its case.',
    )
  }
}

export async function enterScope<CaseId extends string | null>(
  { db, actor }: ActorWrite,
  { investigationId, personal, sources = [] }: Destination<CaseId>,
): Promise<Scope<CaseId>> {
  keepRedInItsCase(sources, investigationId)
  if (personal || investigationId === null) {
    requirePermission(actor, 'WRITE_OWN')
    return { investigationId, ownerId: actor.userId, caseMarking: 'CLEAR', sources }
  }
  const { tlp } = await requireWritableCase(db, actor, investigationId)
  return { investigationId, ownerId: null, caseMarking: tlp, sources }
}

export const destinationOf = (row: Pick<RecordRow, 'investigationId' | 'ownerId'>): Destination => ({
  investigationId: row.investigationId ?? null,
  personal: Boolean(row.ownerId),
})

export const isInScope = (scope: Scope, row: Pick<RecordRow, 'investigationId' | 'ownerId'>) =>
  scope.ownerId
    ? row.ownerId === scope.ownerId
    : !row.ownerId && row.investigationId === scope.investigationId

export const markingIn = ({ actor }: ActorWrite, scope: Scope, stated: Tlp | null | undefined) =>
  highestMarking([markingFor(actor, stated), markingOf(scope.sources)])

/** Whether every reader of a row in this scope may also read what is marked `tlp`. */
export const readersMaySee = (scope: Scope, row: { tlp: Tlp }, tlp: Tlp) =>
  !exceeds(tlp, highestMarking([row.tlp, scope.caseMarking]))

/** Runs a bulk function for one record, in a write of its own. */
export async function storeOne<Row>(
  { journal }: JournalServices,
  actor: Actor,
  refs: RecordRef[],
  store: (write: ActorWrite, sources: Source[]) => Promise<{ row: Row }[]>,
): Promise<Row> {
  return onlyRow(await journal.write(actor, async (write) => store(write, await readSources(write.db, refs))))
}

export function onlyRow<Row>([stored]: { row: Row }[]): Row {
  if (!stored) throw new Error('The record was not stored')
  return stored.row
}
