import type { Entity } from '../../generated/prisma/client.ts'
import { builder } from '../../graphql/builder.ts'
import type { Context } from '../../graphql/context.ts'
import { defineList } from '../../graphql/lists/define-list.ts'
import { defineLoader } from '../../graphql/loader.ts'
import { visibleMentions } from '../entities/mentions.ts'
import { timelineEventKind } from '../timeline.ts'
import { EntityType, shownEntity, underEntity, wholeEntity } from './entity.ts'
import { EvidenceType, loadEvidence } from './evidence.ts'
import { recordLoader } from './in-case.ts'
import { TimelineEventType } from './timeline-event.ts'

const loadEvent = recordLoader(timelineEventKind)

const MentionType = builder.prismaObject('Mention', {
  description: "A piece of evidence, a timeline event or one of the caller's messages that names an entity.",
  fields: (t) => ({
    at: t.expose('at', { type: 'DateTime', description: 'When it was recorded.' }),
    entity: t.field({
      type: EntityType,
      description: 'What is named.',
      resolve: ({ entityId }, _args, context) => shownEntity(context, entityId),
    }),
    evidence: t.field({
      type: EvidenceType,
      nullable: true,
      description: 'The evidence, if the mention is in evidence.',
      resolve: ({ evidenceId }, _args, context) => (evidenceId ? loadEvidence(context, evidenceId) : null),
    }),
    event: t.field({
      type: TimelineEventType,
      nullable: true,
      description: 'The event, if the mention is a link from the timeline.',
      resolve: ({ eventId }, _args, context) => (eventId ? loadEvent(context, eventId) : null),
    }),
    messageId: t.id({
      nullable: true,
      description: "The message's id, if the mention is in a conversation.",
      resolve: ({ evidenceId, eventId, sourceId }) => (evidenceId || eventId ? null : sourceId),
    }),
  }),
})

const mentionList = defineList({
  model: 'Mention',
  node: MentionType,
  sorts: { AT: { column: 'at', type: 'time', by: 'when it was recorded' } },
  defaultOrder: 'AT_ASC',
})

const loadTally = defineLoader(async ({ db, actor }, ids) => {
  const where = { AND: visibleMentions(actor), entityId: { in: ids } }
  const tallies = await db.mention.groupBy({ by: ['entityId'], where, _count: true, _max: { at: true } })
  return new Map(
    tallies.map(({ entityId, _count, _max }) => [entityId, { count: _count, last: Number(_max.at) }]),
  )
})

async function talliesOf(context: Context, row: Entity) {
  const { rows } = await wholeEntity(context, row)
  return (await Promise.all(rows.map(({ id }) => loadTally(context, id)))).flatMap((tally) => tally ?? [])
}

builder.prismaObjectFields('Entity', (t) => ({
  mentionCount: t.int({
    description: 'How many of the evidence, events and messages that the caller may see name it.',
    resolve: async (row, _args, context) =>
      (await talliesOf(context, row)).reduce((sum, { count }) => sum + count, 0),
  }),
  lastMentionedAt: t.field({
    type: 'DateTime',
    nullable: true,
    description: 'When the latest of those was recorded.',
    async resolve(row, _args, context) {
      const times = (await talliesOf(context, row)).map(({ last }) => last)
      return times.length ? new Date(Math.max(...times)) : null
    },
  }),
  mentions: t.field({
    type: mentionList.connection,
    description: 'Where it is named.',
    args: mentionList.args(t.arg),
    async resolve(row, args, context) {
      const { parent, within } = await underEntity(context, row, 'mentions', 'entityId')
      return mentionList.page(context, args, { AND: [visibleMentions(context.actor), within] }, parent)
    },
  }),
}))

builder.prismaObjectField('Evidence', 'mentions', (t) =>
  t.field({
    type: mentionList.connection,
    description: 'The entities that it names.',
    args: mentionList.args(t.arg),
    resolve: ({ id }, args, context) =>
      mentionList.page(context, args, visibleMentions(context.actor), {
        model: 'Evidence',
        relation: 'mentions',
        key: 'evidenceId',
        id,
      }),
  }),
)
