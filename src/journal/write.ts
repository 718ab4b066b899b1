import type { ChangeAction, Tlp } from '../generated/prisma/enums.ts'
import type { Db } from '../platform/database/database.ts'
import type { Seal } from '../platform/sealing/seal.ts'
import type { Author, DraftEntry, EntryDetails } from './entry.ts'

/** What the journal needs of a row to say whose it is. */
export interface Subject {
  id: string
  investigationId?: string | null
  ownerId?: string | null
  tlp?: Tlp
}

/** One transaction, holding its tenant's write lock. Report every row that it changes. */
export interface Write<By extends Author = Author> {
  readonly db: Db
  readonly actor: By
  readonly seal: Seal
  /** One instant for the whole write. */
  readonly now: Date
  created(type: string, row: Subject): void
  /** Compares the two rows. Sealed text cannot be compared, so `otherFields` names what changed in it. */
  updated<Row extends Subject>(
    type: string,
    before: Row,
    after: Row,
    otherFields?: string[],
    ids?: string[],
  ): void
  deleted(type: string, row: Subject): void
  /** For what must wait until the rows are visible to others. Not called on a rollback. */
  afterCommit(step: () => void): void
}

const BOOKKEEPING = new Set(['sealed', 'updatedAt', 'version'])

/** The only columns whose values the journal keeps. Each is an enum, never text. */
const WATCHED = new Set(['status', 'severity', 'tlp', 'disposition', 'type', 'role', 'clearance', 'tier'])

function compare(before: object, after: object, otherFields: string[], ids?: string[]): EntryDetails {
  const old = new Map(Object.entries(before))
  const changed = Object.entries(after).filter(
    ([field, value]) =>
      !BOOKKEEPING.has(field) && old.has(field) && JSON.stringify(value) !== JSON.stringify(old.get(field)),
  )
  return {
    fields: [...new Set([...changed.map(([field]) => field), ...otherFields])],
    values: changed
      .filter(([field]) => WATCHED.has(field))
      .map(([field, to]) => ({ field, from: old.get(field), to })),
    ...(ids && { ids }),
  }
}

export function beginWrite<By extends Author>(db: Db, actor: By, seal: Seal) {
  const drafts: DraftEntry[] = []
  const steps: (() => void)[] = []
  const now = new Date()

  const report = (
    action: ChangeAction,
    resourceType: string,
    row: Subject,
    details: EntryDetails | null = null,
  ) =>
    void drafts.push({
      tenantId: actor.tenantId,
      at: now,
      operation: action === 'DELETED' ? 'DELETE' : 'WRITE',
      action,
      success: true,
      userId: actor.userId,
      via: actor.via,
      resourceType,
      resourceId: row.id,
      investigationId: resourceType === 'Investigation' ? row.id : (row.investigationId ?? null),
      ownerId: row.ownerId ?? null,
      tlp: row.tlp ?? null,
      details,
    })

  const write: Write<By> = {
    db,
    actor,
    seal,
    now,
    created: (type, row) => report('CREATED', type, row),
    updated: (type, before, after, otherFields = [], ids) =>
      report('UPDATED', type, after, compare(before, after, otherFields, ids)),
    deleted: (type, row) => report('DELETED', type, row),
    afterCommit: (step) => void steps.push(step),
  }
  return { write, drafts, steps }
}
