import { z } from 'zod'
import { type ActorWrite, mayRead } from '../../access/actor.ts'
import { exceeds, highestMarking } from '../../access/markings.ts'
import { linkSources, type Source } from '../../access/records/derivations.ts'
import { IDS_PER_STATEMENT } from '../../access/records/find-records.ts'
import type { RecordKind, RecordRow } from '../../access/records/record-kind.ts'
import { insertRecords, type NewRecord, updateRecord } from '../../access/records/write-records.ts'
import { Tlp } from '../../generated/prisma/enums.ts'
import { batches, groupBy } from '../../platform/batches.ts'
import { table } from '../../platform/database/table.ts'
import { reserveRoom } from './reserve-room.ts'
import { markingIn, type Scope } from './scope.ts'

export interface Stored<Row> {
  row: Row
  outcome: 'created' | 'updated' | 'unchanged'
}

export const marking = z.enum(Tlp).nullish()

/** What every draft of a case's record may say. Drafts with one `key` are one record. */
export const draftFields = { tlp: marking, key: z.string().nullish() }

export const keyHashIn = ({ seal }: ActorWrite, scope: Scope, key: string) =>
  seal.hash('record key', `${scope.ownerId ?? scope.investigationId}\n${key}`)

/** The columns that all of a case's records fill in the same way. */
export const commonColumns = <CaseId extends string | null>(
  write: ActorWrite,
  scope: Scope<CaseId>,
  { tlp, key }: { tlp?: Tlp | null | undefined; key?: string | null | undefined },
) => ({
  investigationId: scope.investigationId,
  tlp: markingIn(write, scope, tlp),
  keyHash: key == null ? null : keyHashIn(write, scope, key),
})

/** Ties rows to their sources. A source in the same case is tied without the case, whose marking holds anyway. */
export function keepSources(
  write: ActorWrite,
  { model }: Pick<RecordKind, 'model'>,
  scope: Scope,
  links: { id: string; sources?: Source[] | undefined }[],
) {
  const tie = (source: Source) =>
    source.investigationId === scope.investigationId ? { ...source, investigationId: null } : source
  return linkSources(
    write,
    links.map(({ id, sources = [] }) => ({
      derived: { type: model, id },
      sources: [...scope.sources, ...sources].filter((source) => source.id !== id).map(tie),
    })),
  )
}

/** Inserts within the case's cap. `sourcesOf` gives a row's own sources, besides those of the scope. */
export async function addRecords<Row extends RecordRow, Text>(
  write: ActorWrite,
  kind: RecordKind<Row, Text>,
  scope: Scope,
  records: NoInfer<NewRecord<Row, Text>>[],
  sourcesOf?: (row: Row) => Source[] | undefined,
): Promise<Row[]> {
  if (records.length === 0) return []
  if (scope.investigationId && !scope.ownerId)
    await reserveRoom(write, kind, scope.investigationId, records.length)
  const rows = await insertRecords(write, kind, records)
  await keepSources(
    write,
    kind,
    scope,
    rows.map((row) => ({ id: row.id, sources: sourcesOf?.(row) })),
  )
  return rows
}

type Keyed = RecordRow & { keyHash: string | null }

/** The visible rows with these key hashes, from the lowest marking to the highest. */
export async function findByKeyHash<Row extends Keyed, Text>(
  { db, actor }: Pick<ActorWrite, 'db' | 'actor'>,
  kind: RecordKind<Row, Text>,
  hashes: Iterable<string>,
) {
  const rows: Row[] = []
  for (const batch of batches([...new Set(hashes)], IDS_PER_STATEMENT)) {
    const where = { AND: [kind.visible(actor), { keyHash: { in: batch } }] }
    rows.push(
      ...(await table<Row>(db, kind.model).findMany({ where, orderBy: [{ tlp: 'asc' }, { id: 'asc' }] })),
    )
  }
  return groupBy(rows, (row) => String(row.keyHash))
}

interface Draft<Row extends Keyed, Text> {
  /** The marking that the writer asked for. A default raises no record that is already there. */
  stated: Tlp | null | undefined
  record: NewRecord<Row, Text> & Pick<Keyed, 'keyHash' | 'tlp'>
}

/** One result per draft, in order. A draft whose key is known adds nothing, but may raise the marking. */
export async function storeRecords<Row extends Keyed, Text extends object>(
  write: ActorWrite,
  kind: RecordKind<Row, Text>,
  scope: Scope,
  drafts: NoInfer<Draft<Row, Text>>[],
  sourcesOf?: (row: Row) => Source[] | undefined,
): Promise<Stored<Row>[]> {
  // To a role that may not read the text, being told of a duplicate would disclose it.
  const hashes = mayRead(write.actor, kind.guard) ? drafts.flatMap(({ record }) => record.keyHash ?? []) : []
  const known = await findByKeyHash(write, kind, hashes)
  const stored = new Map<Draft<Row, Text>, Stored<Row>>()
  const fresh: { group: Draft<Row, Text>[]; record: NewRecord<Row, Text> }[] = []

  for (const group of groupBy(drafts, (draft) => draft.record.keyHash ?? draft).values()) {
    const [first] = group
    if (!first) continue
    const before = known.get(first.record.keyHash ?? '')?.at(-1)
    if (!before) {
      fresh.push({
        group,
        record: { ...first.record, tlp: highestMarking(group.map(({ record }) => record.tlp)) },
      })
      continue
    }
    const tlp = highestMarking(group.map((draft) => draft.stated))
    const raised =
      exceeds(tlp, before.tlp) && (await updateRecord<RecordRow, object>(write, kind, before, { tlp }))
    for (const draft of group) stored.set(draft, { row: { ...before, ...raised }, outcome: 'unchanged' })
    if (raised) stored.set(first, { row: { ...before, ...raised }, outcome: 'updated' })
  }

  const rows = await addRecords(
    write,
    kind,
    scope,
    fresh.map(({ record }) => record),
    sourcesOf,
  )
  for (const [index, row] of rows.entries()) {
    for (const [place, draft] of (fresh[index]?.group ?? []).entries()) {
      stored.set(draft, { row, outcome: place === 0 ? 'created' : 'unchanged' })
    }
  }
  return drafts.flatMap((draft) => stored.get(draft) ?? [])
}
