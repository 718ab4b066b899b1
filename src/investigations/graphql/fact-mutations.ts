import { TlpType } from '../../access/graphql/enums.ts'
import { builder } from '../../graphql/builder.ts'
import { addFact, correctFact, retractFact } from '../facts/edit-facts.ts'
import { FactType } from './fact.ts'
import { correctionFields, type Inputs, retraction, WRITES_ENTITIES } from './record-fields.ts'

const STATEMENT = 'One sentence that names the entity, as recall quotes it alone.'

const detailFields = (t: Inputs) => ({
  key: t.string({
    description:
      'For what has one value at a time, such as owner. Facts with no key never supersede each other.',
  }),
  source: t.string({ description: 'Who or what states it.' }),
  confidence: t.float({ description: 'From 0 to 1. It is 0.8 on a new fact.' }),
  validFrom: t.field({ type: 'DateTime', description: 'When it began to hold. Now, on a new fact.' }),
  validTo: t.field({ type: 'DateTime', description: 'When it stopped holding, if that is known.' }),
})

const AddFactInput = builder.inputType('AddFactInput', {
  description: 'A new fact.',
  fields: (t) => ({
    ...detailFields(t),
    entityId: t.id({
      required: true,
      description: 'What it is about. The fact goes into the same case or memory.',
    }),
    statement: t.string({ required: true, description: STATEMENT }),
    tlp: t.field({ type: TlpType, description: "AMBER by default, and never lower than the entity's." }),
  }),
})

const CorrectFactInput = builder.inputType('CorrectFactInput', {
  description: 'A correction of a fact. What is left out is taken from the original.',
  fields: (t) => ({
    ...correctionFields(t),
    ...detailFields(t),
    statement: t.string({ description: STATEMENT }),
  }),
})

builder.mutationFields((t) => ({
  addFact: t.field({
    type: FactType,
    description:
      'Adds a fact, which supersedes an older one with the same key. A duplicate is merged and returned.',
    authScopes: WRITES_ENTITIES,
    args: { input: t.arg({ type: AddFactInput, required: true, description: 'The fact.' }) },
    resolve: (_root, { input }, { app, actor }) => addFact(app, actor, input),
  }),
  correctFact: t.field({
    type: FactType,
    description:
      'Replaces a fact that was wrong, and returns the new one. An earlier `asOf` still gives the old.',
    authScopes: WRITES_ENTITIES,
    args: { input: t.arg({ type: CorrectFactInput, required: true, description: 'The correction.' }) },
    resolve: (_root, { input }, { app, actor }) => correctFact(app, actor, input),
  }),
  retractFact: t.id(
    retraction(
      t.arg,
      'a fact, which lets the one that it superseded hold again',
      WRITES_ENTITIES,
      retractFact,
    ),
  ),
}))
