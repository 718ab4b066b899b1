import { builder } from '../../graphql/builder.ts'
import { defineList } from '../../graphql/lists/define-list.ts'
import { placeLegalHold, reasonFor, releaseLegalHold } from '../retention/legal-holds.ts'

export const LegalHoldType = builder.prismaObject('LegalHold', {
  description:
    'Stops retention, erasure and redaction for a case, a user or, with neither, the whole tenant.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'For `releaseLegalHold`.' }),
    investigationId: t.exposeID('investigationId', { nullable: true, description: 'The case that is held.' }),
    userId: t.exposeID('userId', { nullable: true, description: 'The user whose records are held.' }),
    reason: t.string({
      description: 'Why it was placed.',
      resolve: (hold, _args, { actor }) => reasonFor(actor.seal, hold),
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was placed.' }),
    releasedAt: t.expose('releasedAt', {
      type: 'DateTime',
      nullable: true,
      description: 'Null while it holds.',
    }),
  }),
})

const holdList = defineList({
  model: 'LegalHold',
  node: LegalHoldType,
  sorts: { CREATED_AT: { column: 'createdAt', type: 'time', by: 'when it was placed' } },
  defaultOrder: 'CREATED_AT_DESC',
})

const authScopes = { permission: 'MANAGE_PRIVACY' } as const

builder.queryField('legalHolds', (t) =>
  t.field({
    type: holdList.connection,
    description: "The tenant's legal holds.",
    authScopes,
    args: { ...holdList.args(t.arg), includeReleased: t.arg.boolean({ description: 'False by default.' }) },
    resolve: (_root, args, context) =>
      holdList.page(context, args, {
        tenantId: context.actor.tenantId,
        ...(!args.includeReleased && { releasedAt: null }),
      }),
  }),
)

const PlaceLegalHoldInput = builder.inputType('PlaceLegalHoldInput', {
  description: 'A hold on a case, on a user or, with neither, on the whole tenant.',
  fields: (t) => ({
    investigationId: t.id({ description: 'Holds everything in this case.' }),
    userId: t.id({ description: 'Holds everything that this user owns or wrote.' }),
    reason: t.string({
      required: true,
      description: "A matter's reference. Every privacy officer can read it.",
    }),
  }),
})

builder.mutationFields((t) => ({
  placeLegalHold: t.field({
    type: LegalHoldType,
    description:
      'Keeps records from being removed for good. What users delete meanwhile is hidden, and kept.',
    authScopes,
    args: { input: t.arg({ type: PlaceLegalHoldInput, required: true, description: 'The hold.' }) },
    resolve: (_root, { input }, { app, actor }) => placeLegalHold(app, actor, input),
  }),
  releaseLegalHold: t.field({
    type: LegalHoldType,
    description: 'Ends a hold. An erasure that it refused must be asked for again.',
    authScopes,
    args: { id: t.arg.id({ required: true, description: "The hold's id." }) },
    resolve: (_root, { id }, { app, actor }) => releaseLegalHold(app, actor, id),
  }),
}))
