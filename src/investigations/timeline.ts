import { z } from 'zod'
import type { Actor, ActorWrite } from '../access/actor.ts'
import { inVisibleCases } from '../access/policy.ts'
import type { RecordRef } from '../access/records/derivations.ts'
import { defineRecordKind } from '../access/records/record-kind.ts'
import { updateRecord } from '../access/records/write-records.ts'
import type { TimelineEvent } from '../generated/prisma/client.ts'
import { TimelineEventType } from '../generated/prisma/enums.ts'
import type { JournalServices } from '../journal/journal.ts'
import { insertRows } from '../platform/database/insert-rows.ts'
import { fraction, id, orDefault, parseInput, sealedText } from '../platform/input.ts'
import { entityKind } from './entities/entity-kind.ts'
import { addMentions, recountMentionsIn, removeMentions } from './entities/mentions.ts'
import { evidenceKind } from './evidence-kind.ts'
import { changeRecord, raisedMarking, retract } from './records/change-record.ts'
import { linkedIds, requireLinked } from './records/require-linked.ts'
import { type Destination, enterScope, type Scope, storeOne } from './records/scope.ts'
import { commonColumns, draftFields, marking, type Stored, storeRecords } from './records/store-records.ts'

export const timelineEventKind = defineRecordKind({
  model: 'TimelineEvent',
  text: z.object({ description: z.string() }),
  guard: 'TIMELINE_EVENT_DESCRIPTION',
  visible: inVisibleCases,
  search: {
    kind: 'TIMELINE_EVENT',
    document: ({ occurredAt, confidence }, { description }) => ({
      text: description,
      at: occurredAt,
      importance: 0.6,
      confidence,
    }),
  },
})

const links = { evidenceIds: linkedIds.nullish(), entityIds: linkedIds.nullish() }

const eventDraft = z.object({
  ...draftFields,
  ...links,
  occurredAt: z.date(),
  description: sealedText(),
  type: orDefault(z.enum(TimelineEventType), 'OBSERVATION'),
  confidence: orDefault(fraction, 1),
})

type EventLinks = { eventId: string } & Pick<z.output<typeof eventDraft>, keyof typeof links>

async function addLinks(write: ActorWrite, scope: Scope, events: EventLinks[]) {
  const { tenantId } = write.actor
  const evidence = events.flatMap(({ eventId, evidenceIds }) =>
    (evidenceIds ?? []).map((evidenceId) => ({ tenantId, eventId, evidenceId })),
  )
  const mentions = events.flatMap(({ eventId, entityIds }) =>
    (entityIds ?? []).map((entityId) => ({ entityId, sourceId: eventId })),
  )
  await requireLinked(
    write,
    evidenceKind,
    scope,
    'evidenceIds',
    evidence.map((link) => link.evidenceId),
  )
  await requireLinked(
    write,
    entityKind,
    scope,
    'entityIds',
    mentions.map((link) => link.entityId),
  )
  await insertRows(write.db, 'EventEvidence', evidence, { skipDuplicates: true })
  await addMentions(write, 'TimelineEvent', mentions)
}

export async function storeTimelineEvents(
  write: ActorWrite,
  destination: Destination<string>,
  drafts: z.input<typeof eventDraft>[],
): Promise<Stored<TimelineEvent>[]> {
  const scope = await enterScope(write, destination)
  const events = parseInput(z.array(eventDraft), drafts)
  const records = events.map(({ type, occurredAt, confidence, description, ...draft }) => ({
    stated: draft.tlp,
    record: { ...commonColumns(write, scope, draft), type, occurredAt, confidence, text: { description } },
  }))
  const stored = await storeRecords(write, timelineEventKind, scope, records)
  await addLinks(
    write,
    scope,
    stored.map(({ row }, index) => ({ ...events[index], eventId: row.id })),
  )
  await recountMentionsIn(
    write,
    stored.flatMap(({ row, outcome }) => (outcome === 'updated' ? row : [])),
  )
  return stored
}

const addTimelineEventInput = eventDraft.extend({ investigationId: id })

export async function addTimelineEvent(
  services: JournalServices,
  actor: Actor,
  input: z.input<typeof addTimelineEventInput>,
  refs: RecordRef[] = [],
) {
  const { investigationId, ...draft } = parseInput(addTimelineEventInput, input)
  return storeOne(services, actor, refs, (write, sources) =>
    storeTimelineEvents(write, { investigationId, sources }, [draft]),
  )
}

const updateEventInput = z.object({
  ...links,
  id,
  tlp: marking,
  occurredAt: z.date().nullish(),
  description: sealedText().nullish(),
  type: z.enum(TimelineEventType).nullish(),
  confidence: fraction.nullish(),
})

/** A list of links replaces those that the actor can see, and leaves the others. */
export async function updateTimelineEvent(
  services: JournalServices,
  actor: Actor,
  input: z.input<typeof updateEventInput>,
) {
  const { id: eventId, evidenceIds, entityIds, ...edit } = parseInput(updateEventInput, input)
  return changeRecord(services, actor, timelineEventKind, eventId, async (write, before, scope) => {
    const change = {
      tlp: raisedMarking(write, scope, before, edit.tlp),
      occurredAt: edit.occurredAt ?? undefined,
      type: edit.type ?? undefined,
      confidence: edit.confidence ?? undefined,
      text: { description: edit.description ?? undefined },
    }
    const relinked = [evidenceIds ? ['evidence'] : [], entityIds ? ['entities'] : []].flat()
    const after = await updateRecord(write, timelineEventKind, before, change, relinked)
    if (evidenceIds)
      await write.db.eventEvidence.deleteMany({ where: { eventId, evidence: inVisibleCases(actor) } })
    if (entityIds) {
      await removeMentions(write, {
        eventId,
        entityId: { notIn: entityIds },
        entity: entityKind.visible(actor),
      })
    }
    await addLinks(write, scope, [{ eventId, evidenceIds, entityIds }])
    if (after.tlp !== before.tlp) await recountMentionsIn(write, [after])
    return after
  })
}

export const retractTimelineEvent = (services: JournalServices, actor: Actor, eventId: string) =>
  retract(services, actor, timelineEventKind, eventId, (write, row) => recountMentionsIn(write, [row]))
