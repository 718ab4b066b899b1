import { loadCase, loadUser } from '../../access/graphql/record.ts'
import { UserType } from '../../access/graphql/user.ts'
import { builder } from '../../graphql/builder.ts'
import { enumType } from '../../graphql/enum-type.ts'
import { InvestigationType } from '../../investigations/graphql/investigation.ts'
import type { Usage } from '../../models/chat/charges.ts'
import { modelUsage, type UsageGrouping, type UsageTotal } from '../usage.ts'

export const COST = 'In the currency of the configured prices. Null, never zero, if a model had no price.'

export const UsageType = builder.objectRef<Usage>('Usage').implement({
  description: 'Tokens as the model server reported them, or as counted here where it did not.',
  fields: (t) => ({
    inputTokens: t.exposeInt('inputTokens', { description: 'Tokens that the model read.' }),
    outputTokens: t.exposeInt('outputTokens', { description: 'Tokens that the model wrote.' }),
    cost: t.exposeFloat('cost', { nullable: true, description: COST }),
  }),
})

const UsageTotalType = builder.objectRef<UsageTotal>('UsageTotal').implement({
  description: 'The sum of a group of model calls.',
  fields: (t) => ({
    user: t.field({
      type: UserType,
      nullable: true,
      description: 'Whom the calls were made for, when grouped by USER.',
      resolve: ({ userId }, _args, context) => (userId ? loadUser(context, userId) : null),
    }),
    investigation: t.field({
      type: InvestigationType,
      nullable: true,
      description: 'The case, when grouped by INVESTIGATION. Null for the calls that had none.',
      resolve: ({ investigationId }, _args, context) =>
        investigationId ? loadCase(context, investigationId) : null,
    }),
    model: t.exposeString('model', { nullable: true, description: 'The model, when grouped by MODEL.' }),
    calls: t.exposeInt('calls', { description: 'The number of model calls.' }),
    unpricedCalls: t.exposeInt('unpricedCalls', {
      description: 'How many of them were to a model with no price.',
    }),
    inputTokens: t.exposeFloat('inputTokens', {
      description: 'Tokens read. A whole number, which may be too large for Int.',
    }),
    outputTokens: t.exposeFloat('outputTokens', {
      description: 'Tokens written. A whole number, which may be too large for Int.',
    }),
    cost: t.exposeFloat('cost', { nullable: true, description: COST }),
  }),
})

const UsageGroupingType = enumType<UsageGrouping>('UsageGrouping', 'What to total usage by.', {
  USER: 'One total for each user.',
  INVESTIGATION: 'One total for each case.',
  MODEL: 'One total for each model.',
})

builder.queryField('usage', (t) =>
  t.field({
    type: [UsageTotalType],
    description:
      "Tokens and cost of chat model calls, in runs and outside them, most tokens first: the caller's own, those on cases they can see, and with READ_ALL everyone's.",
    authScopes: { anyPermission: ['READ_OWN', 'READ_TEAM', 'READ_ALL'] },
    args: {
      groupBy: t.arg({
        type: [UsageGroupingType],
        description: 'With none, there is one total, or none if nothing was used.',
      }),
      userId: t.arg.id({ description: 'Only calls made for this user.' }),
      investigationId: t.arg.id({ description: 'Only calls on this case.' }),
      model: t.arg.string({ description: 'Only calls to this model.' }),
      from: t.arg({ type: 'DateTime', description: 'Only calls from this time on.' }),
      to: t.arg({ type: 'DateTime', description: 'Only calls before this time.' }),
    },
    resolve: (_root, args, { app, actor }) => modelUsage(app, actor, args),
  }),
)
