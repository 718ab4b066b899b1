import { builder } from '../../graphql/builder.ts'
import { defineList } from '../../graphql/lists/define-list.ts'
import { byId, defineLoader } from '../../graphql/loader.ts'
import { notFound } from '../../platform/errors.ts'
import { createTenant } from '../tenants.ts'

const TenantType = builder.prismaObject('Tenant', {
  description: 'An organisation. Nothing is shared between tenants.',
  fields: (t) => ({
    id: t.exposeID('id', { description: "The tenant's id." }),
    slug: t.exposeString('slug', { description: 'Its unique short name.' }),
    name: t.exposeString('name', { description: 'The name to show.' }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was made.' }),
  }),
})

const loadTenant = defineLoader(async ({ db }, ids) =>
  byId(await db.tenant.findMany({ where: { id: { in: ids } } })),
)

builder.prismaObjectField('User', 'tenant', (t) =>
  t.field({
    type: TenantType,
    description: "The user's organisation. For the operator, the one that `X-Tenant-Id` names.",
    resolve: async ({ tenantId }, _args, context) =>
      (await loadTenant(context, tenantId)) ?? Promise.reject(notFound('Tenant', tenantId)),
  }),
)

const tenantList = defineList({
  model: 'Tenant',
  node: TenantType,
  sorts: {
    SLUG: { column: 'slug', type: 'text', by: 'slug', unique: true },
    CREATED_AT: { column: 'createdAt', type: 'time', by: 'when the tenant was made' },
  },
  defaultOrder: 'SLUG_ASC',
})

builder.queryField('tenants', (t) =>
  t.field({
    type: tenantList.connection,
    description: 'Every organisation on this server.',
    authScopes: { operator: true },
    args: tenantList.args(t.arg),
    resolve: (_root, args, context) => tenantList.page(context, args, { deletedAt: null }),
  }),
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
