import { type Actor, mayRead } from '../access/actor.ts'
import { highestMarking, MARKINGS } from '../access/markings.ts'
import type { RecordKind, RecordRow } from '../access/records/record-kind.ts'
import type { Entity, Investigation } from '../generated/prisma/client.ts'
import { actionKind } from '../investigations/actions.ts'
import { decisionKind } from '../investigations/decisions.ts'
import { entityKind } from '../investigations/entities/entity-kind.ts'
import { relationsAlone } from '../investigations/entities/relations.ts'
import { foldTwins } from '../investigations/entities/twins.ts'
import { evidenceKind } from '../investigations/evidence-kind.ts'
import { factKind, standingFacts } from '../investigations/facts/fact-kind.ts'
import { hypothesisKind } from '../investigations/hypothesis-kind.ts'
import { investigationKind } from '../investigations/investigation-kind.ts'
import { pagesOfCase } from '../investigations/records/case-records.ts'
import { timelineEventKind } from '../investigations/timeline.ts'
import { groupBy } from '../platform/batches.ts'
import type { Db } from '../platform/database/database.ts'
import { createPace } from '../platform/pace.ts'
import type { CaseRecord, CaseSnapshot } from './write/case-snapshot.ts'

/** All of a case that the actor may see, with null for the text that their role may not read. */
export async function takeSnapshot(db: Db, actor: Actor, investigation: Investigation) {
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

  async function* pages<Row extends RecordRow, Text, Where extends object>(
    kind: RecordKind<Row, Text, Where>,
    where?: NoInfer<Where>,
  ) {
    for await (const rows of pagesOfCase(db, actor, kind, investigation.id, where)) {
      yield rows.map((row) => opened(kind, row))
    }
  }

  const own = opened(investigationKind, investigation)
  const { caseNumber, title, status, severity, tags, disposition, closedAt } = investigation
  const plain = { caseNumber, title, status, severity, tags, disposition, closedAt }
  const snapshot: CaseSnapshot = {
    investigation: { ...own.record, ...plain, ...(own.text ?? { summary: null, resolution: null }) },
    entities: [],
    relations: [],
    facts: [],
    timeline: [],
    evidence: [],
    hypotheses: [],
    actions: [],
    decisions: [],
  }

  const twinsByKey = new Map<string, Entity[]>()
  for await (const rows of pagesOfCase(db, actor, entityKind, investigation.id)) {
    for (const row of rows) twinsByKey.set(row.keyHash, [...(twinsByKey.get(row.keyHash) ?? []), row])
  }
  /** A value that is known under several markings is one entity, under the id of its highest twin. */
  const shownIds = new Map<string, string>()
  const pace = createPace()
  for (const twins of twinsByKey.values()) {
    const top = twins.sort((a, b) => MARKINGS.indexOf(a.tlp) - MARKINGS.indexOf(b.tlp)).at(-1)
    if (!top) continue
    for (const { id } of twins) shownIds.set(id, top.id)
    const { record, text } = opened(entityKind, top)
    const shown = text ? { value: text.value } : { value: null, notes: [], externalIds: [], enrichment: {} }
    snapshot.entities.push({ ...foldTwins(actor.seal, twins), ...record, type: top.type, ...shown })
    await pace()
  }

  for await (const page of pages(relationsAlone)) {
    for (const { row, record, text = { type: null, description: null } } of page) {
      const [fromId, toId] = [shownIds.get(row.fromId), shownIds.get(row.toId)]
      if (fromId && toId) snapshot.relations.push({ ...record, fromId, toId, ...text })
    }
  }

  for await (const page of pages(factKind, standingFacts(actor))) {
    for (const { row, record, text } of page) {
      const entityId = shownIds.get(row.entityId)
      const fact = {
        statement: text?.statement ?? null,
        confidence: row.confidence,
        validFrom: row.validFrom,
      }
      if (entityId) snapshot.facts.push({ ...record, entityId, ...fact })
    }
  }

  const evidenceIds = new Set<string>()
  for await (const page of pages(evidenceKind)) {
    for (const { row, record, text = { source: null, sha256: null, content: null } } of page) {
      snapshot.evidence.push({ ...record, type: row.type, ...text, supersedesId: row.supersedesId })
      evidenceIds.add(row.id)
    }
  }
  for (const evidence of snapshot.evidence) {
    if (!evidenceIds.has(evidence.supersedesId ?? '')) evidence.supersedesId = null
  }
  const ofSeenEvidence = ({ evidenceId }: { evidenceId: string }) => evidenceIds.has(evidenceId)

  for await (const page of pages(timelineEventKind)) {
    const where = { eventId: { in: page.map(({ row }) => row.id) } }
    const byEvent = <Link extends { eventId: string | null }>(links: Link[]) =>
      groupBy(links, ({ eventId }) => eventId)
    const mentions = byEvent(await db.mention.findMany({ where, orderBy: { entityId: 'asc' } }))
    const cited = byEvent(await db.eventEvidence.findMany({ where, orderBy: { evidenceId: 'asc' } }))
    for (const { row, record, text } of page) {
      snapshot.timeline.push({
        ...record,
        occurredAt: row.occurredAt,
        type: row.type,
        confidence: row.confidence,
        description: text?.description ?? null,
        entityIds: [
          ...new Set(mentions.get(row.id)?.flatMap(({ entityId }) => shownIds.get(entityId) ?? [])),
        ],
        evidenceIds: (cited.get(row.id) ?? []).filter(ofSeenEvidence).map(({ evidenceId }) => evidenceId),
      })
    }
  }
  snapshot.timeline.sort((a, b) => a.occurredAt.getTime() - b.occurredAt.getTime())

  for await (const page of pages(hypothesisKind)) {
    const links = await db.hypothesisEvidence.findMany({
      where: { hypothesisId: { in: page.map(({ row }) => row.id) } },
      orderBy: { evidenceId: 'asc' },
    })
    const stances = groupBy(links.filter(ofSeenEvidence), ({ hypothesisId }) => hypothesisId)
    for (const { row, record, text = { statement: null } } of page) {
      const evidence = (stances.get(row.id) ?? []).map(({ evidenceId, stance }) => ({ evidenceId, stance }))
      snapshot.hypotheses.push({
        ...record,
        status: row.status,
        confidence: row.confidence,
        ...text,
        evidence,
      })
    }
  }

  for await (const page of pages(actionKind)) {
    for (const { row, record, text = { description: null, outcome: null } } of page) {
      snapshot.actions.push({ ...record, status: row.status, ...text })
    }
  }

  for await (const page of pages(decisionKind)) {
    for (const { record, text = { statement: null, rationale: null } } of page) {
      snapshot.decisions.push({ ...record, ...text })
    }
  }
  return { snapshot, textWithheld }
}
