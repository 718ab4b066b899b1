import { RecordType, sealedField } from '../../access/graphql/record.ts'
import { builder } from '../../graphql/builder.ts'
import { defineList } from '../../graphql/lists/define-list.ts'
import { addDecision, decisionKind, updateDecision } from '../decisions.ts'
import { recordFilter } from '../lists/record-filter.ts'
import { retract } from '../records/change-record.ts'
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

export const DecisionType = builder.prismaObject('Decision', {
  description: 'A choice that the team made, with its reasons.',
  interfaces: [RecordType],
  fields: (t) => ({
    statement: t.string(sealedField(decisionKind, 'What was decided.', (text) => text.statement)),
    rationale: t.string(sealedField(decisionKind, 'Why.', (text) => text.rationale)),
    investigation: t.field({
      type: InvestigationType,
      description: 'Its case.',
      resolve: (row, _args, context) => caseOf(context, row),
    }),
  }),
})

const decisionList = defineList({
  model: 'Decision',
  node: DecisionType,
  sorts: { CREATED_AT: { column: 'createdAt', type: 'time', by: 'when it was recorded' } },
  defaultOrder: 'CREATED_AT_ASC',
  facets: ['origin'],
})

const DecisionFilter = builder.inputType('DecisionFilter', {
  description: `Narrows a list of decisions. ${FILTER_RULE}`,
  fields: recordFilterFields,
})

builder.prismaObjectField('Investigation', 'decisions', (t) =>
  t.field({
    type: decisionList.connection,
    description: 'What the team has decided.',
    args: {
      ...decisionList.args(t.arg),
      ...searchArgs(t.arg, 'statements and rationales'),
      filter: t.arg({ type: DecisionFilter, description: 'Which decisions.' }),
    },
    async resolve({ id }, { filter, ...args }, context) {
      const AND = [
        decisionKind.visible(context.actor),
        recordFilter(filter),
        await searchInCase(context, 'Decision', id, args),
      ]
      return decisionList.page(context, args, { AND }, underCase('decisions', id))
    },
  }),
)

const AddDecisionInput = builder.inputType('AddDecisionInput', {
  description: 'A new decision.',
  fields: (t) => ({
    ...newRecordFields(t),
    statement: t.string({ required: true, description: 'What was decided.' }),
    rationale: t.string({ required: true, description: 'Why, for whoever takes the case over.' }),
  }),
})

const UpdateDecisionInput = builder.inputType('UpdateDecisionInput', {
  description: 'A correction of a decision. What is left out stays as it is.',
  fields: (t) => ({
    ...correctionFields(t),
    statement: t.string({ description: 'What was decided.' }),
    rationale: t.string({ description: 'Why.' }),
  }),
})

builder.mutationFields((t) => ({
  addDecision: t.field({
    type: DecisionType,
    description: 'Records a decision in a case.',
    authScopes: WRITES_CASES,
    args: { input: t.arg({ type: AddDecisionInput, required: true, description: 'The decision.' }) },
    resolve: (_root, { input }, { app, actor }) => addDecision(app, actor, input),
  }),
  updateDecision: t.field({
    type: DecisionType,
    description: 'Corrects the record of a decision. For a change of mind, add another.',
    authScopes: WRITES_CASES,
    args: { input: t.arg({ type: UpdateDecisionInput, required: true, description: 'The correction.' }) },
    resolve: (_root, { input }, { app, actor }) => updateDecision(app, actor, input),
  }),
  retractDecision: t.id(
    retraction(t.arg, 'a decision', WRITES_CASES, (app, actor, id) => retract(app, actor, decisionKind, id)),
  ),
}))
