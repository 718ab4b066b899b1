import { z } from 'zod'
import type { AccessServices } from '../../access/access-services.ts'
import type { Actor } from '../../access/actor.ts'
import { requireCase } from '../../access/policy.ts'
import { id, parseInput } from '../../platform/input.ts'
import { actionKind, UNFINISHED } from '../actions.ts'
import { decisionKind } from '../decisions.ts'
import { BY_THREAT } from '../entities/entity-graph.ts'
import { entityKind } from '../entities/entity-kind.ts'
import { distinctCaseEntities } from '../entities/twins.ts'
import { hypothesisKind } from '../hypothesis-kind.ts'
import { caseRecords } from '../records/case-records.ts'
import { timelineEventKind } from '../timeline.ts'
import { caseActivity } from './case-activity.ts'

export const SECTION_SIZE = 20

const briefingInput = z.object({ investigationId: id, since: z.date().nullish() })

const newestBy = (column: string) => ({ orderBy: [{ [column]: 'desc' }, { id: 'desc' }], take: SECTION_SIZE })

/** Where a case stands, for whoever takes it over, and what has happened in it since a time. */
export async function briefing(services: AccessServices, actor: Actor, input: z.input<typeof briefingInput>) {
  const { db } = services
  const { investigationId: caseId, since } = parseInput(briefingInput, input)
  const at = new Date()
  const investigation = await requireCase(db, actor, caseId)
  const take = SECTION_SIZE
  const [lead, hypotheses, openActions, finishedActions, decisions, events, keyEntities, activity] =
    await Promise.all([
      db.user.findFirst({ where: { tenantId: actor.tenantId, id: investigation.leadId ?? '' } }),
      caseRecords(db, actor, hypothesisKind, caseId, {
        orderBy: [{ status: 'asc' }, { confidence: 'desc' }, { id: 'asc' }],
        take,
      }),
      caseRecords(db, actor, actionKind, caseId, { where: { status: { in: UNFINISHED } }, take }),
      caseRecords(db, actor, actionKind, caseId, {
        where: { status: { notIn: UNFINISHED } },
        ...newestBy('completedAt'),
      }),
      caseRecords(db, actor, decisionKind, caseId, newestBy('createdAt')),
      caseRecords(db, actor, timelineEventKind, caseId, newestBy('occurredAt')),
      caseRecords(db, actor, entityKind, caseId, {
        where: distinctCaseEntities(actor),
        orderBy: BY_THREAT,
        take,
      }),
      since && caseActivity(services, actor, caseId, since),
    ])
  const latestEvents = events.reverse()
  return {
    at,
    investigation,
    lead,
    hypotheses,
    openActions,
    finishedActions,
    decisions,
    latestEvents,
    keyEntities,
    activity,
  }
}

export type Briefing = Awaited<ReturnType<typeof briefing>>
