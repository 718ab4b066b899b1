import { TlpType } from '../../access/graphql/enums.ts'
import { RecordType, sealedField } from '../../access/graphql/record.ts'
import { visibleCases } from '../../access/policy.ts'
import { Severity } from '../../generated/prisma/enums.ts'
import { builder } from '../../graphql/builder.ts'
import { enumType } from '../../graphql/enum-type.ts'
import { defineList } from '../../graphql/lists/define-list.ts'
import { id } from '../../platform/input.ts'
import { createInvestigation } from '../create-investigation.ts'
import { investigationKind } from '../investigation-kind.ts'

export const SeverityType = enumType<Severity>('Severity', 'How much harm a case could mean.', {
  INFORMATIONAL: 'No harm; kept for the record.',
  LOW: 'Little harm; it can wait.',
  MEDIUM: 'Limited harm. The default.',
  HIGH: 'Serious harm; work on it today.',
  CRITICAL: 'Grave harm under way; work on it now.',
})

export const InvestigationType = builder.prismaObject('Investigation', {
  description: 'A case: what a team knows about one incident.',
  interfaces: [RecordType],
  fields: (t) => ({
    caseNumber: t.exposeString('caseNumber', {
      description: 'Counts up within the tenant, such as CASE-0042.',
    }),
    title: t.exposeString('title', {
      description: 'One line. It is not sealed, so keep sensitive detail out of it.',
    }),
    summary: t.string(sealedField(investigationKind, 'What the case is about.', (text) => text.summary)),
    severity: t.expose('severity', { type: SeverityType, description: 'How much harm it could mean.' }),
    lead: t.relation('lead', { nullable: true, description: 'Who runs the case and manages its team.' }),
  }),
})

const investigationList = defineList({
  model: 'Investigation',
  node: InvestigationType,
  sorts: {
    CREATED_AT: { column: 'createdAt', type: 'time', by: 'when the case was opened' },
    SEVERITY: { column: 'severity', type: Object.values(Severity), by: 'severity' },
  },
  defaultOrder: 'CREATED_AT_DESC',
  facets: ['status', 'severity', 'tlp', 'tags'],
})

builder.queryFields((t) => ({
  investigation: t.prismaField({
    type: InvestigationType,
    nullable: true,
    description: 'One case. Null if there is none, or the caller may not see it.',
    authScopes: { anyPermission: ['READ_TEAM', 'READ_ALL'] },
    args: { id: t.arg.id({ required: true, description: "The case's id." }) },
    resolve: (query, _root, args, { db, actor }) =>
      db.investigation.findFirst({ ...query, where: { ...visibleCases(actor), id: id.parse(args.id) } }),
  }),
  investigations: t.field({
    type: investigationList.connection,
    description: 'The cases that the caller may see.',
    authScopes: { anyPermission: ['READ_TEAM', 'READ_ALL'] },
    args: investigationList.args(t.arg),
    resolve: (_root, args, context) => investigationList.page(context, args, visibleCases(context.actor)),
  }),
}))

const CreateInvestigationInput = builder.inputType('CreateInvestigationInput', {
  description: 'A new case.',
  fields: (t) => ({
    title: t.string({
      required: true,
      description: 'One line. It is not sealed, so keep sensitive detail out of it.',
    }),
    summary: t.string({ description: 'What the case is about.' }),
    severity: t.field({ type: SeverityType, description: 'MEDIUM by default.' }),
    tlp: t.field({
      type: TlpType,
      description: 'The least marking of everything in the case. AMBER by default.',
    }),
    tags: t.stringList({ description: 'Labels to filter by. They are not sealed.' }),
    memberIds: t.idList({ description: 'The team, besides the caller.' }),
  }),
})

builder.mutationField('createInvestigation', (t) =>
  t.field({
    type: InvestigationType,
    description: 'Opens a case, with the caller as its lead and a member.',
    authScopes: { permission: 'WRITE_TEAM' },
    args: { input: t.arg({ type: CreateInvestigationInput, required: true, description: 'The case.' }) },
    resolve: (_root, { input }, { app, actor }) => createInvestigation(app, actor, input),
  }),
)
