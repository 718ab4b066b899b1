import { builder } from '../../graphql/builder.ts'
import { addTimelineEvent, retractTimelineEvent, updateTimelineEvent } from '../timeline.ts'
import { TimelineEventTypeType } from './enums.ts'
import { correctionFields, type Inputs, newRecordFields, retraction, WRITES_CASES } from './record-fields.ts'
import { TimelineEventType } from './timeline-event.ts'

const detailFields = (t: Inputs) => ({
  type: t.field({
    type: TimelineEventTypeType,
    description: 'What kind of thing happened. OBSERVATION on a new event.',
  }),
  confidence: t.float({ description: 'From 0 to 1. It is 1 on a new event.' }),
  evidenceIds: t.idList({ description: 'All the evidence for it, from the same case.' }),
  entityIds: t.idList({ description: 'All the entities involved, from the same case.' }),
})

const AddTimelineEventInput = builder.inputType('AddTimelineEventInput', {
  description: "A new event on a case's timeline.",
  fields: (t) => ({
    ...newRecordFields(t),
    ...detailFields(t),
    occurredAt: t.field({ type: 'DateTime', required: true, description: 'When it happened.' }),
    description: t.string({ required: true, description: 'What happened.' }),
  }),
})

const UpdateTimelineEventInput = builder.inputType('UpdateTimelineEventInput', {
  description:
    'A correction of an event. What is left out stays, and so do links to records that you may not see.',
  fields: (t) => ({
    ...correctionFields(t),
    ...detailFields(t),
    occurredAt: t.field({ type: 'DateTime', description: 'When it happened.' }),
    description: t.string({ description: 'What happened.' }),
  }),
})

builder.mutationFields((t) => ({
  addTimelineEvent: t.field({
    type: TimelineEventType,
    description: "Adds an event to a case's timeline.",
    authScopes: WRITES_CASES,
    args: { input: t.arg({ type: AddTimelineEventInput, required: true, description: 'The event.' }) },
    resolve: (_root, { input }, { app, actor }) => addTimelineEvent(app, actor, input),
  }),
  updateTimelineEvent: t.field({
    type: TimelineEventType,
    description: 'Corrects an event.',
    authScopes: WRITES_CASES,
    args: {
      input: t.arg({ type: UpdateTimelineEventInput, required: true, description: 'The correction.' }),
    },
    resolve: (_root, { input }, { app, actor }) => updateTimelineEvent(app, actor, input),
  }),
  retractTimelineEvent: t.id(retraction(t.arg, 'an event', WRITES_CASES, retractTimelineEvent)),
}))
