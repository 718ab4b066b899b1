import { RecordType, sealedField } from '../../access/graphql/record.ts'
import { builder } from '../../graphql/builder.ts'
import { defineList } from '../../graphql/lists/define-list.ts'
import { defineLoader } from '../../graphql/loader.ts'
import { groupBy } from '../../platform/batches.ts'
import { anyOf } from '../../platform/database/database.ts'
import { entityKind } from '../entities/entity-kind.ts'
import { evidenceKind } from '../evidence-kind.ts'
import { anyId, between, recordFilter } from '../lists/record-filter.ts'
import { timelineEventKind } from '../timeline.ts'
import { EntityType, shownTwins } from './entity.ts'
import { TimelineEventTypeType } from './enums.ts'
import { EvidenceType } from './evidence.ts'
import { caseOf, searchInCase, underCase } from './in-case.ts'
import { InvestigationType } from './investigation.ts'
import { FILTER_RULE, recordFilterFields } from './record-fields.ts'
import { searchArgs } from './search-args.ts'

const loadEvidenceLinks = defineLoader(async ({ db, actor }, ids) => {
  const where = { eventId: { in: ids }, evidence: evidenceKind.visible(actor) }
  const links = await db.eventEvidence.findMany({
    where,
    include: { evidence: true },
    orderBy: { evidenceId: 'asc' },
  })
  return groupBy(links, ({ eventId }) => eventId)
})

const loadEntityLinks = defineLoader(async ({ db, actor }, ids) => {
  const where = { eventId: { in: ids }, entity: entityKind.visible(actor) }
  const links = await db.mention.findMany({ where, include: { entity: true }, orderBy: { id: 'asc' } })
  return groupBy(links, ({ sourceId }) => sourceId)
})

export const TimelineEventType = builder.prismaObject('TimelineEvent', {
  description: 'Something that happened in a case, at a known time.',
  interfaces: [RecordType],
  fields: (t) => ({
    occurredAt: t.expose('occurredAt', { type: 'DateTime', description: 'When it happened.' }),
    type: t.expose('type', { type: TimelineEventTypeType, description: 'What kind of thing happened.' }),
    description: t.string(sealedField(timelineEventKind, 'What happened.', (text) => text.description)),
    confidence: t.exposeFloat('confidence', { description: 'How sure the team is of it, from 0 to 1.' }),
    evidence: t.field({
      type: [EvidenceType],
      description: 'The evidence for it that the caller may see.',
      resolve: async ({ id }, _args, context) =>
        (await loadEvidenceLinks(context, id))?.map((link) => link.evidence) ?? [],
    }),
    entities: t.field({
      type: [EntityType],
      description: 'The entities involved that the caller may see.',
      resolve: async ({ id }, _args, context) =>
        shownTwins(context, (await loadEntityLinks(context, id))?.map((link) => link.entity) ?? []),
    }),
    investigation: t.field({
      type: InvestigationType,
      description: 'Its case.',
      resolve: (row, _args, context) => caseOf(context, row),
    }),
  }),
})

const eventList = defineList({
  model: 'TimelineEvent',
  node: TimelineEventType,
  sorts: {
    OCCURRED_AT: { column: 'occurredAt', type: 'time', by: 'when it happened' },
    CREATED_AT: { column: 'createdAt', type: 'time', by: 'when it was recorded' },
    CONFIDENCE: { column: 'confidence', type: 'number', by: 'confidence' },
  },
  defaultOrder: 'OCCURRED_AT_ASC',
  facets: ['type', 'origin'],
})

const TimelineEventFilter = builder.inputType('TimelineEventFilter', {
  description: `Narrows a timeline. ${FILTER_RULE}`,
  fields: (t) => ({
    ...recordFilterFields(t),
    type: t.field({ type: [TimelineEventTypeType], description: 'Of one of these types.' }),
    occurredFrom: t.field({ type: 'DateTime', description: 'That happened at or after this time.' }),
    occurredTo: t.field({ type: 'DateTime', description: 'That happened at or before this time.' }),
    minConfidence: t.float({ description: 'With at least this confidence.' }),
    evidenceIds: t.idList({ description: 'Linked to one of these pieces of evidence.' }),
  }),
})

builder.prismaObjectField('Investigation', 'timeline', (t) =>
  t.field({
    type: eventList.connection,
    description: 'What happened in the case, earliest first by default.',
    args: {
      ...eventList.args(t.arg),
      ...searchArgs(t.arg, 'descriptions'),
      filter: t.arg({ type: TimelineEventFilter, description: 'Which events.' }),
    },
    async resolve({ id }, { filter, ...args }, context) {
      const { actor } = context
      const linked = {
        evidenceId: anyId('evidenceIds', filter?.evidenceIds),
        evidence: evidenceKind.visible(actor),
      }
      const where = {
        type: anyOf(filter?.type),
        occurredAt: between(filter?.occurredFrom, filter?.occurredTo),
        confidence: between(filter?.minConfidence, null),
        ...(filter?.evidenceIds?.length && { evidence: { some: linked } }),
        AND: [
          timelineEventKind.visible(actor),
          recordFilter(filter),
          await searchInCase(context, 'TimelineEvent', id, args),
        ],
      }
      return eventList.page(context, args, where, underCase('timeline', id))
    },
  }),
)
