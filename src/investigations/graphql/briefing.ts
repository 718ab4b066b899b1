import type { RecordKind, RecordRow } from '../../access/records/record-kind.ts'
import { builder } from '../../graphql/builder.ts'
import { type Briefing, briefing, SECTION_SIZE } from '../briefing/briefing.ts'
import { briefingText, excerptOf } from '../briefing/briefing-text.ts'
import { type KindActivity, MOST_LATEST, MOST_TRANSITIONS } from '../briefing/case-activity.ts'
import { ActionType } from './action.ts'
import { ChangeType } from './change.ts'
import { DecisionType } from './decision.ts'
import { EntityType } from './entity.ts'
import { HypothesisType } from './hypothesis.ts'
import { InvestigationType } from './investigation.ts'
import { idArg, READS_CASES } from './record-fields.ts'
import { TimelineEventType } from './timeline-event.ts'

const RecordExcerptType = builder.objectRef<{ kind: RecordKind; row: RecordRow }>('RecordExcerpt').implement({
  description: 'A record in one line.',
  fields: (t) => ({
    id: t.id({ description: "The record's id.", resolve: ({ row }) => row.id }),
    updatedAt: t.field({
      type: 'DateTime',
      description: 'When it was added or last changed.',
      resolve: ({ row }) => row.updatedAt,
    }),
    text: t.string({
      nullable: true,
      description:
        'The start of its text, defanged. Null for a relation, a superseded record, or a role that may not read it.',
      resolve: ({ kind, row }, _args, { actor }) => excerptOf(actor, kind, row),
    }),
  }),
})

const RecordActivityType = builder.objectRef<KindActivity>('RecordActivity').implement({
  description: "What happened to a case's records of one type.",
  fields: (t) => ({
    resourceType: t.string({ description: 'The type, such as Evidence.', resolve: ({ kind }) => kind.model }),
    added: t.exposeInt('added', { description: 'How many are new.' }),
    changed: t.exposeInt('changed', { description: 'How many older ones were changed.' }),
    retracted: t.exposeInt('retracted', { description: 'How many older ones were retracted.' }),
    latest: t.field({
      type: [RecordExcerptType],
      description: `The newest ${MOST_LATEST} of the new and the changed.`,
      resolve: ({ kind, latest }) => latest.map((row) => ({ kind, row })),
    }),
  }),
})

const CaseActivityType = builder.objectRef<NonNullable<Briefing['activity']>>('CaseActivity').implement({
  description: 'What has happened in a case since a time.',
  fields: (t) => ({
    since: t.expose('since', { type: 'DateTime', description: 'That time.' }),
    records: t.expose('records', {
      type: [RecordActivityType],
      description: 'By type of record, leaving out those with no news.',
    }),
    transitions: t.expose('transitions', {
      type: [ChangeType],
      description: `The last ${MOST_TRANSITIONS} changes of team, status, severity or marking of the case, its hypotheses and its actions.`,
    }),
  }),
})

const BriefingType = builder.objectRef<Briefing>('Briefing').implement({
  description: `Where a case stands, for whoever takes it over. Each list holds up to ${SECTION_SIZE} records.`,
  fields: (t) => ({
    at: t.expose('at', { type: 'DateTime', description: 'When it was made. Pass it as `since` next time.' }),
    investigation: t.expose('investigation', { type: InvestigationType, description: 'The case.' }),
    hypotheses: t.expose('hypotheses', {
      type: [HypothesisType],
      description: 'Active, then confirmed, then refuted; the likeliest first.',
    }),
    openActions: t.expose('openActions', {
      type: [ActionType],
      description: 'Planned or under way, oldest first.',
    }),
    finishedActions: t.expose('finishedActions', {
      type: [ActionType],
      description: 'The rest, newest first.',
    }),
    decisions: t.expose('decisions', { type: [DecisionType], description: 'Newest first.' }),
    latestEvents: t.expose('latestEvents', {
      type: [TimelineEventType],
      description: 'The end of the timeline, in order.',
    }),
    keyEntities: t.expose('keyEntities', {
      type: [EntityType],
      description: 'By threat score, then by mentions.',
    }),
    activity: t.expose('activity', {
      type: CaseActivityType,
      nullable: true,
      description: 'Null without `since`.',
    }),
    text: t.string({
      description:
        'All of it as plain text, with indicators defanged. It leaves out guarded text that the caller may not read.',
      resolve: (made, _args, { actor }) => briefingText(actor, made),
    }),
  }),
})

builder.queryField('briefing', (t) =>
  t.field({
    type: BriefingType,
    description: 'A hand-over briefing on a case. No model writes it.',
    authScopes: READS_CASES,
    args: {
      investigationId: idArg(t.arg, 'The case.'),
      since: t.arg({ type: 'DateTime', description: 'Also report what changed after this time.' }),
    },
    resolve: (_root, args, { app, actor }) => briefing(app, actor, args),
  }),
)
