import { TlpType } from '../../access/graphql/enums.ts'
import { builder } from '../../graphql/builder.ts'
import { addEvidence, correctEvidence, raiseEvidenceMarking } from '../evidence.ts'
import { MAX_EVIDENCE_LENGTH } from '../limits.ts'
import { EvidenceTypeType } from './enums.ts'
import { EvidenceType } from './evidence.ts'
import { correctionFields, idArg, newRecordFields, WRITES_CASES } from './record-fields.ts'

const AddEvidenceInput = builder.inputType('AddEvidenceInput', {
  description: 'New evidence for a case.',
  fields: (t) => ({
    ...newRecordFields(t),
    content: t.string({
      required: true,
      description: `The text itself, up to ${MAX_EVIDENCE_LENGTH.toLocaleString('en')} characters.`,
    }),
    source: t.string({ description: 'Where it came from.' }),
    type: t.field({ type: EvidenceTypeType, description: 'OTHER by default.' }),
  }),
})

const CorrectEvidenceInput = builder.inputType('CorrectEvidenceInput', {
  description: 'A correction of evidence. What is left out is taken from the original.',
  fields: (t) => ({
    ...correctionFields(t),
    content: t.string({ required: true, description: 'The whole corrected text.' }),
    source: t.string({ description: 'Where it came from.' }),
    type: t.field({ type: EvidenceTypeType, description: 'What it is.' }),
  }),
})

builder.mutationFields((t) => ({
  addEvidence: t.field({
    type: EvidenceType,
    description:
      'Adds evidence to a case, and the indicators in it as entities. The same content from the same source returns the evidence already stored.',
    authScopes: WRITES_CASES,
    args: { input: t.arg({ type: AddEvidenceInput, required: true, description: 'The evidence.' }) },
    resolve: (_root, { input }, { app, actor }) => addEvidence(app, actor, input),
  }),
  correctEvidence: t.field({
    type: EvidenceType,
    description:
      'Adds evidence that supersedes an earlier piece, which stays in the case unchanged. Returns the new one.',
    authScopes: WRITES_CASES,
    args: { input: t.arg({ type: CorrectEvidenceInput, required: true, description: 'The correction.' }) },
    resolve: (_root, { input }, { app, actor }) => correctEvidence(app, actor, input),
  }),
  raiseEvidenceMarking: t.field({
    type: EvidenceType,
    description:
      'Marks evidence higher, along with the entities, facts, lessons and answers that were made from it.',
    authScopes: WRITES_CASES,
    args: {
      id: idArg(t.arg, 'The evidence.'),
      tlp: t.arg({ type: TlpType, required: true, description: 'The new marking.' }),
    },
    resolve: (_root, args, { app, actor }) => raiseEvidenceMarking(app, actor, args),
  }),
}))
