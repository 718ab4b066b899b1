import { z } from 'zod'
import { builder } from '../../graphql/builder.ts'
import { defineList } from '../../graphql/lists/define-list.ts'
import { anyOf, containing } from '../../platform/database/database.ts'
import { parseInput, plainText } from '../../platform/input.ts'
import { createUser, updateUser } from '../users.ts'
import { PermissionType, RoleType, TlpType } from './enums.ts'

export const UserType = builder.prismaObject('User', {
  description: 'A person or a program in one tenant.',
  fields: (t) => ({
    id: t.exposeID('id', { description: "The user's id." }),
    name: t.exposeString('name', { description: 'The name to show.' }),
    email: t.exposeString('email', { description: 'In lower case, and unique within the tenant.' }),
    role: t.expose('role', { type: RoleType, description: "Decides the user's permissions." }),
    clearance: t.expose('clearance', {
      type: TlpType,
      description: 'The highest marking that the user may see.',
    }),
    disabled: t.boolean({
      description: 'A disabled user cannot sign in, and keeps their data.',
      resolve: (user) => user.disabledAt !== null,
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When the user was made.' }),
  }),
})

const userList = defineList({
  model: 'User',
  node: UserType,
  sorts: {
    NAME: { column: 'name', type: 'text', by: 'name' },
    CREATED_AT: { column: 'createdAt', type: 'time', by: 'when the user was made' },
  },
  defaultOrder: 'NAME_ASC',
  facets: ['role', 'clearance'],
})

const userSearch = z.object({ search: plainText(320).optional() })

builder.queryFields((t) => ({
  me: t.field({
    type: UserType,
    description: 'The user whom the credential belongs to.',
    authScopes: { signedIn: true },
    extensions: { audit: false },
    resolve: (_root, _args, { actor }) => actor.user,
  }),
  myPermissions: t.field({
    type: [PermissionType],
    description: "What the credential may do: its user's permissions, less any that the key leaves out.",
    authScopes: { signedIn: true },
    extensions: { audit: false },
    resolve: (_root, _args, { actor }) => [...actor.permissions],
  }),
  users: t.field({
    type: userList.connection,
    description: "The tenant's users, for picking a team or administering them.",
    authScopes: { anyPermission: ['READ_TEAM', 'MANAGE_PRIVACY', 'MANAGE_TENANT'] },
    args: {
      ...userList.args(t.arg),
      search: t.arg.string({ description: 'Part of a name or an email address.' }),
      role: t.arg({ type: [RoleType], description: 'Only users with one of these roles.' }),
    },
    resolve(_root, args, context) {
      const { search } = parseInput(userSearch, { search: args.search?.trim() || undefined })
      return userList.page(context, args, {
        tenantId: context.actor.tenantId,
        erasedAt: null,
        role: anyOf(args.role),
        ...(search && { OR: [{ name: containing(search) }, { email: containing(search) }] }),
      })
    },
  }),
}))

const CreateUserInput = builder.inputType('CreateUserInput', {
  description: 'A new user.',
  fields: (t) => ({
    email: t.string({ required: true, description: 'Unique within the tenant.' }),
    name: t.string({ required: true, description: 'The name to show.' }),
    role: t.field({ type: RoleType, required: true, description: "Decides the user's permissions." }),
    clearance: t.field({ type: TlpType, description: 'AMBER by default, and never above your own.' }),
  }),
})

const UpdateUserInput = builder.inputType('UpdateUserInput', {
  description: 'A change to a user. What is left out stays as it is.',
  fields: (t) => ({
    id: t.id({ required: true, description: 'The user to change.' }),
    name: t.string({ description: 'The name to show.' }),
    role: t.field({ type: RoleType, description: 'Takes effect at once, on open subscriptions too.' }),
    clearance: t.field({ type: TlpType, description: 'Never above your own.' }),
    disabled: t.boolean({
      description: "True stops all of the user's keys and tokens; false lets them work again.",
    }),
  }),
})

builder.mutationFields((t) => ({
  createUser: t.field({
    type: UserType,
    description: "Adds a user to the caller's tenant. Give them a key with `createApiKey`.",
    authScopes: { permission: 'MANAGE_TENANT' },
    args: { input: t.arg({ type: CreateUserInput, required: true, description: 'The user.' }) },
    resolve: (_root, { input }, { app, actor }) => createUser(app, actor, input),
  }),
  updateUser: t.field({
    type: UserType,
    description: "Changes or disables a user. A tenant's last ADMIN stays one: that is a CONFLICT.",
    authScopes: { permission: 'MANAGE_TENANT' },
    args: { input: t.arg({ type: UpdateUserInput, required: true, description: 'The change.' }) },
    resolve: (_root, { input }, { app, actor }) => updateUser(app, actor, input),
  }),
}))
