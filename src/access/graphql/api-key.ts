import { builder } from '../../graphql/builder.ts'
import { createApiKey, revokeApiKey } from '../api-keys.ts'

const CreatedApiKey = builder.objectRef<Awaited<ReturnType<typeof createApiKey>>>('CreatedApiKey').implement({
  description: 'A new API key, with the only copy of its secret.',
  fields: (t) => ({
    id: t.id({ description: 'For `revokeApiKey`.', resolve: ({ key }) => key.id }),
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
