import { builder } from '../../graphql/builder.ts'
import { addHypothesis, retractHypothesis, updateHypothesis } from '../hypotheses.ts'
import { HypothesisStatusType } from './enums.ts'
import { HypothesisType } from './hypothesis.ts'
import { correctionFields, type Inputs, newRecordFields, retraction, WRITES_CASES } from './record-fields.ts'

const standingFields = (t: Inputs) => ({
  status: t.field({
    type: HypothesisStatusType,
    description: 'Where it stands. ACTIVE on a new hypothesis.',
  }),
  confidence: t.float({ description: 'From 0 to 1. It is 0.5 on a new hypothesis.' }),
  supportingEvidenceIds: t.idList({ description: 'All the evidence for it, from the same case.' }),
  refutingEvidenceIds: t.idList({ description: 'All the evidence against it, from the same case.' }),
})

const AddHypothesisInput = builder.inputType('AddHypothesisInput', {
  description: 'A new hypothesis.',
  fields: (t) => ({
    ...newRecordFields(t),
    ...standingFields(t),
    statement: t.string({ required: true, description: 'What it claims.' }),
  }),
})

const UpdateHypothesisInput = builder.inputType('UpdateHypothesisInput', {
  description:
    'A change to a hypothesis. What is left out stays, and so do links to evidence that you may not see.',
  fields: (t) => ({
    ...correctionFields(t),
    ...standingFields(t),
    statement: t.string({ description: 'What it claims.' }),
    reason: t.string({ description: 'Why it changes. Kept in its history.' }),
  }),
})

builder.mutationFields((t) => ({
  addHypothesis: t.field({
    type: HypothesisType,
    description: 'Adds a hypothesis to a case.',
    authScopes: WRITES_CASES,
    args: { input: t.arg({ type: AddHypothesisInput, required: true, description: 'The hypothesis.' }) },
    resolve: (_root, { input }, { app, actor }) => addHypothesis(app, actor, input),
  }),
  updateHypothesis: t.field({
    type: HypothesisType,
    description:
      'Confirms, refutes, reweighs or rewords a hypothesis. Its earlier state stays in its history.',
    authScopes: WRITES_CASES,
    args: { input: t.arg({ type: UpdateHypothesisInput, required: true, description: 'The change.' }) },
    resolve: (_root, { input }, { app, actor }) => updateHypothesis(app, actor, input),
  }),
  retractHypothesis: t.id(retraction(t.arg, 'a hypothesis', WRITES_CASES, retractHypothesis)),
}))
