import { setImmediate } from 'node:timers/promises'
import { type Actor, mayRead } from '../access/actor.ts'
import { highestMarking, MARKINGS } from '../access/markings.ts'
import { inVisibleScopes } from '../access/policy.ts'
import type { RecordKind, RecordRow } from '../access/records/record-kind.ts'
import type { Investigation } from '../generated/prisma/client.ts'
import { actionKind } from '../investigations/actions.ts'
import { decisionKind } from '../investigations/decisions.ts'
import { entityKind } from '../investigations/entities/entity-kind.ts'
import { relationKind } from '../investigations/entities/relations.ts'
import { foldTwins } from '../investigations/entities/twins.ts'
import { evidenceKind } from '../investigations/evidence-kind.ts'
import { factKind, standingFacts } from '../investigations/facts/fact-kind.ts'
import { hypothesisKind } from '../investigations/hypothesis-kind.ts'
import { investigationKind } from '../investigations/investigation-kind.ts'
import { caseRecords } from '../investigations/records/case-records.ts'
import { timelineEventKind } from '../investigations/timeline.ts'
import { batches, groupBy } from '../platform/batches.ts'
import type { Db } from '../platform/database/database.ts'
import type { CaseRecord, CaseSnapshot } from './write/case-snapshot.ts'

const OPENED_PER_TURN = 1000

/**
 * A relation's ends are checked against the snapshot's entities instead of by a join, which the database
 * can plan as quadratic before it has statistics on a large import.
 */
const relationsAlone = { ...relationKind, visible: inVisibleScopes }

/** All of a case that the actor may see, with null for the text that their role may not read. */
export async function takeSnapshot(db: Db, actor: Actor, investigation: Investigation) {
  const {
    id: investigationId,
    caseNumber,
    title,
    status,
    severity,
    tags,
    disposition,
    closedAt,
  } = investigation
  let textWithheld = false

  function opened<Row extends RecordRow, Text>(kind: RecordKind<Row, Text>, row: Row) {
    const { id, origin, createdAt, updatedAt } = row
    const record: CaseRecord = {
      id,
      tlp: highestMarking([row.tlp, investigation.tlp]),
      origin,
      createdAt,
      updatedAt,
    }
    const text = mayRead(actor, kind.guard) ? kind.open(actor.seal, row) : undefined
    textWithheld ||= text === undefined
    return { row, record, text }
  }

  async function all<Row extends RecordRow, Text, Where extends object>(
    kind: RecordKind<Row, Text, Where>,
    where?: NoInfer<Where>,
  ) {
    const records: ReturnType<typeof opened<Row, Text>>[] = []
    for (const rows of batches(
      await caseRecords(db, actor, kind, investigationId, where && { where }),
      OPENED_PER_TURN,
    )) {
      records.push(...rows.map((row) => opened(kind, row)))
      await setImmediate()
    }
    return records
  }

  /** A value that is known under several markings is one entity, under the id of its highest twin. */
  const shownIds = new Map<string, string>()
  const entities = [...groupBy(await all(entityKind), ({ row }) => row.keyHash).values()].flatMap((twins) => {
    const rising = twins.toSorted((a, b) => MARKINGS.indexOf(a.row.tlp) - MARKINGS.indexOf(b.row.tlp))
    const top = rising.at(-1)
    if (!top) return []
    for (const { row } of twins) shownIds.set(row.id, top.row.id)
    const details = foldTwins(
      actor.seal,
      rising.map(({ row }) => row),
    )
    const withheld = top.text ? {} : { notes: [], externalIds: [], enrichment: {} }
    return { ...details, ...top.record, type: top.row.type, value: top.text?.value ?? null, ...withheld }
  })

  const evidence = await all(evidenceKind)
  const evidenceIds = new Set(evidence.map(({ row }) => row.id))
  const ofSeenEvidence = ({ evidenceId }: { evidenceId: string }) => evidenceIds.has(evidenceId)
  const ofEvents = { where: { event: { investigationId } } }
  const mentions = groupBy(
    await db.mention.findMany({ ...ofEvents, orderBy: { entityId: 'asc' } }),
    ({ eventId }) => eventId,
  )
  const eventEvidence = groupBy(
    await db.eventEvidence.findMany({ ...ofEvents, orderBy: { evidenceId: 'asc' } }),
    ({ eventId }) => eventId,
  )
  const stances = groupBy(
    await db.hypothesisEvidence.findMany({
      where: { hypothesis: { investigationId } },
      orderBy: { evidenceId: 'asc' },
    }),
    ({ hypothesisId }) => hypothesisId,
  )
  const own = opened(investigationKind, investigation)

  const snapshot: CaseSnapshot = {
    investigation: {
      ...own.record,
      ...{ caseNumber, title, status, severity, tags, disposition, closedAt },
      ...(own.text ?? { summary: null, resolution: null }),
    },
    entities,
    relations: (await all(relationsAlone)).flatMap(
      ({ row, record, text = { type: null, description: null } }) => {
        const [fromId, toId] = [shownIds.get(row.fromId), shownIds.get(row.toId)]
        return fromId && toId ? { ...record, fromId, toId, ...text } : []
      },
    ),
    facts: (await all(factKind, standingFacts(actor))).flatMap(
      ({ row: { confidence, validFrom, ...row }, record, text }) => {
        const entityId = shownIds.get(row.entityId)
        return entityId
          ? { ...record, entityId, statement: text?.statement ?? null, confidence, validFrom }
          : []
      },
    ),
    timeline: (await all(timelineEventKind))
      .map(({ row: { id, occurredAt, type, confidence }, record, text = { description: null } }) => ({
        ...{ ...record, occurredAt, type, confidence, ...text },
        entityIds: [...new Set(mentions.get(id)?.flatMap(({ entityId }) => shownIds.get(entityId) ?? []))],
        evidenceIds: (eventEvidence.get(id) ?? []).filter(ofSeenEvidence).map(({ evidenceId }) => evidenceId),
      }))
      .sort((a, b) => a.occurredAt.getTime() - b.occurredAt.getTime()),
    evidence: evidence.map(
      ({ row: { type, supersedesId }, record, text = { source: null, sha256: null, content: null } }) => ({
        ...{ ...record, type, ...text },
        supersedesId: supersedesId && evidenceIds.has(supersedesId) ? supersedesId : null,
      }),
    ),
    hypotheses: (await all(hypothesisKind)).map(({ row, record, text = { statement: null } }) => ({
      ...{ ...record, status: row.status, confidence: row.confidence, ...text },
      evidence: (stances.get(row.id) ?? [])
        .filter(ofSeenEvidence)
        .map(({ evidenceId, stance }) => ({ evidenceId, stance })),
    })),
    actions: (await all(actionKind)).map(({ row, record, text = { description: null, outcome: null } }) => ({
      ...record,
      status: row.status,
      ...text,
    })),
    decisions: (await all(decisionKind)).map(({ record, text = { statement: null, rationale: null } }) => ({
      ...record,
      ...text,
    })),
  }
  return { snapshot, textWithheld }
}
