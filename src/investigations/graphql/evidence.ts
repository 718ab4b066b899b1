import { TlpType } from '../../access/graphql/enums.ts'
import { RecordType, sealedField } from '../../access/graphql/record.ts'
import { builder } from '../../graphql/builder.ts'
import { defineList } from '../../graphql/lists/define-list.ts'
import { addEvidence, evidenceKind } from '../evidence.ts'

export const EvidenceType = builder.prismaObject('Evidence', {
  description: 'Something collected for a case, kept exactly as it arrived.',
  interfaces: [RecordType],
  fields: (t) => ({
    content: t.string(sealedField(evidenceKind, 'The text itself.', (text) => text.content)),
    source: t.string(sealedField(evidenceKind, 'Where it came from.', (text) => text.source)),
    sha256: t.string({
      nullable: true,
      description: 'The SHA-256 of the content as UTF-8, taken when it was stored.',
      resolve: (row, _args, { actor }) => evidenceKind.open(actor.seal, row).sha256,
    }),
  }),
})

const evidenceList = defineList({
  model: 'Evidence',
  node: EvidenceType,
  sorts: { CREATED_AT: { column: 'createdAt', type: 'time', by: 'when it was added' } },
  defaultOrder: 'CREATED_AT_ASC',
  facets: ['type', 'origin'],
})

builder.prismaObjectField('Investigation', 'evidence', (t) =>
  t.field({
    type: evidenceList.connection,
    description: "The case's evidence.",
    args: evidenceList.args(t.arg),
    resolve: ({ id }, args, context) =>
      evidenceList.page(context, args, evidenceKind.visible(context.actor), {
        model: 'Investigation',
        relation: 'evidence',
        key: 'investigationId',
        id,
      }),
  }),
)

const AddEvidenceInput = builder.inputType('AddEvidenceInput', {
  description: 'New evidence for a case.',
  fields: (t) => ({
    investigationId: t.id({ required: true, description: 'The case.' }),
    content: t.string({ required: true, description: 'The text itself.' }),
    source: t.string({ description: 'Where it came from.' }),
    tlp: t.field({ type: TlpType, description: 'AMBER by default.' }),
  }),
})

builder.mutationField('addEvidence', (t) =>
  t.field({
    type: EvidenceType,
    description: 'Adds evidence to a case that the caller is on.',
    authScopes: { permission: 'WRITE_TEAM' },
    args: { input: t.arg({ type: AddEvidenceInput, required: true, description: 'The evidence.' }) },
    resolve: (_root, { input }, { app, actor }) => addEvidence(app, actor, input),
  }),
)
