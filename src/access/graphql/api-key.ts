import { builder } from '../../graphql/builder.ts'
import { defineList } from '../../graphql/lists/define-list.ts'
import { orSkip } from '../../platform/database/database.ts'
import { id as anyId } from '../../platform/input.ts'
import { createApiKey, keyName, revokeApiKey, visibleKeys } from '../api-keys.ts'
import { PermissionType } from './enums.ts'

const ApiKeyType = builder.prismaObject('ApiKey', {
  description: 'A key that acts as its user. Its secret is not kept.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'For `revokeApiKey`.' }),
    name: t.string({
      description: 'What the key is for.',
      resolve: (key, _args, { actor }) => keyName(actor.seal, key),
    }),
    user: t.relation('user', { description: 'Whom the key acts as.' }),
    permissions: t.field({
      type: [PermissionType],
      nullable: true,
      description: "What the key is limited to. Null when it has all of its user's permissions.",
      resolve: ({ permissions }) => (permissions.length ? permissions : null),
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was made.' }),
    expiresAt: t.expose('expiresAt', { type: 'DateTime', nullable: true, description: 'Null for never.' }),
    lastUsedAt: t.expose('lastUsedAt', {
      type: 'DateTime',
      nullable: true,
      description: 'Null if it was never used. Use on another replica shows within ten seconds.',
    }),
    revokedAt: t.expose('revokedAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When it was revoked.',
    }),
  }),
})

const keyList = defineList({
  model: 'ApiKey',
  node: ApiKeyType,
  sorts: {
    CREATED_AT: { column: 'createdAt', type: 'time', by: 'when the key was made' },
    LAST_USED_AT: { column: 'lastUsedAt', type: 'time', nullable: true, by: 'last use' },
  },
  defaultOrder: 'CREATED_AT_ASC',
})

builder.queryField('apiKeys', (t) =>
  t.field({
    type: keyList.connection,
    description: "Your keys, or with MANAGE_TENANT everybody's.",
    authScopes: { anyPermission: ['READ_OWN', 'MANAGE_TENANT'] },
    args: {
      ...keyList.args(t.arg),
      userId: t.arg.id({ description: "Only this user's keys." }),
      includeRevoked: t.arg.boolean({ description: 'False by default.' }),
    },
    async resolve(_root, args, context) {
      await context.app.keyUse.flush()
      return keyList.page(context, args, {
        AND: [visibleKeys(context.actor), { userId: orSkip(anyId.nullish().parse(args.userId)) }],
        ...(!args.includeRevoked && { revokedAt: null }),
      })
    },
  }),
)

const CreatedApiKey = builder.objectRef<Awaited<ReturnType<typeof createApiKey>>>('CreatedApiKey').implement({
  description: 'A new API key, with the only copy of its secret.',
  fields: (t) => ({
    id: t.id({ description: 'For `revokeApiKey`.', resolve: ({ key }) => key.id }),
    apiKey: t.expose('key', { type: ApiKeyType, description: 'The key, with the limits that it was given.' }),
    secret: t.exposeString('secret', {
      description: 'Send it as `Authorization: Bearer …`. It is not shown again.',
    }),
  }),
})

const CreateApiKeyInput = builder.inputType('CreateApiKeyInput', {
  description: 'A new API key.',
  fields: (t) => ({
    userId: t.id({
      description: 'Whose key it is: yours by default. For another user it takes MANAGE_TENANT.',
    }),
    name: t.string({ required: true, description: 'What the key is for.' }),
    permissions: t.field({
      type: [PermissionType],
      description: "Limits the key to these of its user's permissions. By default it has your key's limit.",
    }),
    expiresAt: t.field({
      type: 'DateTime',
      description: 'When it stops working: no later than your own key, which is also the default.',
    }),
  }),
})

builder.mutationFields((t) => ({
  createApiKey: t.field({
    type: CreatedApiKey,
    description: 'Makes a key that acts as its user.',
    authScopes: { anyPermission: ['WRITE_OWN', 'MANAGE_TENANT'] },
    args: { input: t.arg({ type: CreateApiKeyInput, required: true, description: 'The key.' }) },
    resolve: (_root, { input }, { app, actor }) => createApiKey(app, actor, input),
  }),
  revokeApiKey: t.id({
    description: "Ends a key at once, open subscriptions included. Another user's takes MANAGE_TENANT.",
    authScopes: { anyPermission: ['WRITE_OWN', 'MANAGE_TENANT'] },
    args: { id: t.arg.id({ required: true, description: "The key's id." }) },
    resolve: (_root, { id }, { app, actor }) => revokeApiKey(app, actor, id),
  }),
}))
