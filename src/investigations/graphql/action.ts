import { RecordType, sealedField } from '../../access/graphql/record.ts'
import { ActionStatus } from '../../generated/prisma/enums.ts'
import { builder } from '../../graphql/builder.ts'
import { defineList } from '../../graphql/lists/define-list.ts'
import { anyOf } from '../../platform/database/database.ts'
import { actionKind, addAction, updateAction } from '../actions.ts'
import { recordFilter } from '../lists/record-filter.ts'
import { retract } from '../records/change-record.ts'
import { ActionStatusType } from './enums.ts'
import { caseOf, searchInCase, underCase } from './in-case.ts'
import { InvestigationType } from './investigation.ts'
import {
  correctionFields,
  FILTER_RULE,
  newRecordFields,
  recordFilterFields,
  retraction,
  WRITES_CASES,
} from './record-fields.ts'
import { searchArgs } from './search-args.ts'

export const ActionType = builder.prismaObject('Action', {
  description: 'A step that the team plans or has taken, with what came of it.',
  interfaces: [RecordType],
  fields: (t) => ({
    description: t.string(sealedField(actionKind, 'What is to be done.', (text) => text.description)),
    outcome: t.string(sealedField(actionKind, 'What came of it.', (text) => text.outcome)),
    status: t.expose('status', { type: ActionStatusType, description: 'How far it has come.' }),
    completedAt: t.expose('completedAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When it was marked succeeded, failed or cancelled.',
    }),
    investigation: t.field({
      type: InvestigationType,
      description: 'Its case.',
      resolve: (row, _args, context) => caseOf(context, row),
    }),
  }),
})

const actionList = defineList({
  model: 'Action',
  node: ActionType,
  sorts: {
    CREATED_AT: { column: 'createdAt', type: 'time', by: 'when it was added' },
    COMPLETED_AT: { column: 'completedAt', type: 'time', nullable: true, by: 'when it ended' },
    STATUS: { column: 'status', type: Object.values(ActionStatus), by: 'status' },
  },
  defaultOrder: 'CREATED_AT_ASC',
  facets: ['status', 'origin'],
})

const ActionFilter = builder.inputType('ActionFilter', {
  description: `Narrows a list of actions. ${FILTER_RULE}`,
  fields: (t) => ({
    ...recordFilterFields(t),
    status: t.field({ type: [ActionStatusType], description: 'With one of these statuses.' }),
  }),
})

builder.prismaObjectField('Investigation', 'actions', (t) =>
  t.field({
    type: actionList.connection,
    description: 'What the team plans and has done.',
    args: {
      ...actionList.args(t.arg),
      ...searchArgs(t.arg, 'descriptions and outcomes'),
      filter: t.arg({ type: ActionFilter, description: 'Which actions.' }),
    },
    async resolve({ id }, { filter, ...args }, context) {
      const AND = [
        actionKind.visible(context.actor),
        recordFilter(filter),
        await searchInCase(context, 'Action', id, args),
      ]
      return actionList.page(context, args, { AND, status: anyOf(filter?.status) }, underCase('actions', id))
    },
  }),
)

const AddActionInput = builder.inputType('AddActionInput', {
  description: 'A new action.',
  fields: (t) => ({
    ...newRecordFields(t),
    description: t.string({ required: true, description: 'What is to be done.' }),
    status: t.field({ type: ActionStatusType, description: 'PLANNED by default.' }),
    outcome: t.string({ description: 'What came of it.' }),
  }),
})

const UpdateActionInput = builder.inputType('UpdateActionInput', {
  description: 'A change to an action. What is left out stays as it is.',
  fields: (t) => ({
    ...correctionFields(t),
    description: t.string({ description: 'What is to be done.' }),
    status: t.field({ type: ActionStatusType, description: 'How far it has come.' }),
    outcome: t.string({ description: 'What came of it. Null clears it.' }),
  }),
})

builder.mutationFields((t) => ({
  addAction: t.field({
    type: ActionType,
    description: 'Records a step that is planned, or that has been taken.',
    authScopes: WRITES_CASES,
    args: { input: t.arg({ type: AddActionInput, required: true, description: 'The action.' }) },
    resolve: (_root, { input }, { app, actor }) => addAction(app, actor, input),
  }),
  updateAction: t.field({
    type: ActionType,
    description: "Records an action's progress or outcome, or corrects it.",
    authScopes: WRITES_CASES,
    args: { input: t.arg({ type: UpdateActionInput, required: true, description: 'The change.' }) },
    resolve: (_root, { input }, { app, actor }) => updateAction(app, actor, input),
  }),
  retractAction: t.id(
    retraction(t.arg, 'an action', WRITES_CASES, (app, actor, id) => retract(app, actor, actionKind, id)),
  ),
}))
