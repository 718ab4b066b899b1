import { builder } from '../../graphql/builder.ts'
import { createTenant } from '../tenants.ts'

export const TenantType = builder.prismaObject('Tenant', {
  description: 'An organisation. Nothing is shared between tenants.',
  fields: (t) => ({
    id: t.exposeID('id', { description: "The tenant's id." }),
    slug: t.exposeString('slug', { description: 'Its unique short name.' }),
    name: t.exposeString('name', { description: 'The name to show.' }),
  }),
})

builder.prismaObjectField('User', 'tenant', (t) =>
  t.relation('tenant', { description: "The user's organisation." }),
)

const CreatedTenant = builder.objectRef<Awaited<ReturnType<typeof createTenant>>>('CreatedTenant').implement({
  description: 'A new tenant, with the key of its first admin.',
  fields: (t) => ({
    tenant: t.expose('tenant', { type: TenantType, description: 'The tenant.' }),
    adminKey: t.exposeString('adminKey', {
      description: 'The key of an ADMIN cleared for RED. It is not shown again.',
    }),
  }),
})

const CreateTenantInput = builder.inputType('CreateTenantInput', {
  description: 'A new tenant.',
  fields: (t) => ({
    slug: t.string({ required: true, description: 'Lower-case letters, digits, `-` and `_`.' }),
    name: t.string({ required: true, description: 'The name to show.' }),
  }),
})

builder.mutationField('createTenant', (t) =>
  t.field({
    type: CreatedTenant,
    description: 'Adds an organisation, with its own encryption keys and journal.',
    authScopes: { operator: true },
    args: { input: t.arg({ type: CreateTenantInput, required: true, description: 'The tenant.' }) },
    resolve: (_root, { input }, { app, actor }) => createTenant(app, actor, input),
  }),
)
