import type { AccessServices } from '../../access/access-services.ts'
import type { Actor } from '../../access/actor.ts'
import type { RecordKind, RecordRow } from '../../access/records/record-kind.ts'
import { type JournalEntry, Prisma } from '../../generated/prisma/client.ts'
import { detailsOf } from '../../journal/entry.ts'
import { table } from '../../platform/database/table.ts'
import { actionKind } from '../actions.ts'
import { CASE_RECORD_KINDS } from '../case-record-kinds.ts'
import { distinctCaseEntities } from '../entities/twins.ts'
import { hypothesisKind } from '../hypothesis-kind.ts'
import { caseRecords, ofCase } from '../records/case-records.ts'

export interface KindActivity {
  kind: RecordKind
  added: number
  changed: number
  retracted: number
  /** Of the added and the changed, newest first. */
  latest: RecordRow[]
}

export const MOST_LATEST = 10
export const MOST_TRANSITIONS = 100

async function activityOf(
  { db }: AccessServices,
  actor: Actor,
  kind: RecordKind,
  caseId: string,
  since: Date,
) {
  const distinct = kind.model === 'Entity' ? distinctCaseEntities(actor) : {}
  const count = (policy: object, times: object) =>
    table(db, kind.model).count({ where: { AND: [policy, ofCase(kind, caseId), times] } })
  const visible = { AND: [kind.visible(actor), distinct] }
  // Spread on purpose, to lift the policy's own `deletedAt`.
  const evenRetracted = { ...kind.visible(actor), deletedAt: Prisma.skip }
  const [after, before] = [{ gt: since }, { lte: since }]
  const [added, changed, retracted, latest] = await Promise.all([
    count(visible, { createdAt: after }),
    count(visible, { createdAt: before, updatedAt: after }),
    count(evenRetracted, { createdAt: before, deletedAt: after }),
    caseRecords(db, actor, kind, caseId, {
      where: { AND: distinct, updatedAt: after },
      orderBy: [{ updatedAt: 'desc' }, { id: 'desc' }],
      take: MOST_LATEST,
    }),
  ])
  return { kind, added, changed, retracted, latest }
}

/** The changes of state, and of team, of the case and of its hypotheses and actions. */
async function transitions(
  { db }: AccessServices,
  actor: Actor,
  caseId: string,
  since: Date,
): Promise<JournalEntry[]> {
  const where = { updatedAt: { gt: since } }
  const rows = [
    ...(await caseRecords(db, actor, hypothesisKind, caseId, { where })),
    ...(await caseRecords(db, actor, actionKind, caseId, { where })),
  ]
  const entries = await db.journalEntry.findMany({
    where: {
      resourceId: { in: [caseId, ...rows.map(({ id }) => id)] },
      action: 'UPDATED',
      at: { gt: since },
    },
    orderBy: { seq: 'asc' },
  })
  const isTransition = (entry: JournalEntry) => {
    const { values, fields } = detailsOf(entry)
    return Boolean(values?.length || fields?.includes('members') || fields?.includes('leadId'))
  }
  return entries.filter(isTransition).slice(-MOST_TRANSITIONS)
}

/** What happened in a case after a time, as far as the actor may see. */
export async function caseActivity(services: AccessServices, actor: Actor, caseId: string, since: Date) {
  const kinds: KindActivity[] = await Promise.all(
    CASE_RECORD_KINDS.map((kind) => activityOf(services, actor, kind, caseId, since)),
  )
  return {
    since,
    records: kinds.filter(({ added, changed, retracted }) => added + changed + retracted > 0),
    transitions: await transitions(services, actor, caseId, since),
  }
}
