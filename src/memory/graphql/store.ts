import type { InputFieldBuilder } from '@pothos/core'
import { TlpType } from '../../access/graphql/enums.ts'
import { RecordType, sealedField } from '../../access/graphql/record.ts'
import type { StoreScope } from '../../generated/prisma/enums.ts'
import { builder, type SchemaTypes } from '../../graphql/builder.ts'
import { enumType } from '../../graphql/enum-type.ts'
import { defineList } from '../../graphql/lists/define-list.ts'
import { getStoreItem, itemsUnder, searchStore } from '../store/read-store.ts'
import { storeItemKind } from '../store/store-item-kind.ts'
import { deleteStoreItem, putStoreItem } from '../store/write-store.ts'
import { defineMatches, matchArgs } from './matches.ts'

const StoreScopeType = enumType<StoreScope>(
  'StoreScope',
  'Whose store an item is in. The three never overlap.',
  {
    USER: "The caller's own.",
    SESSION: "One of the caller's sessions. Its items need the session's case, if it has one.",
    ORGANISATION: 'Shared by the tenant: READ_TEAM reads it, and WRITE_TEAM writes it.',
  },
)

const StoreItemType = builder.prismaObject('StoreItem', {
  description: 'A JSON value under a key, for whatever a program built on Casemind needs to keep.',
  interfaces: [RecordType],
  fields: (t) => ({
    scope: t.expose('scope', { type: StoreScopeType, description: 'Whose store it is in.' }),
    sessionId: t.exposeID('sessionId', { nullable: true, description: 'Its session, in the SESSION scope.' }),
    namespace: t.stringList(
      sealedField(storeItemKind, 'The path that it lies under.', (text) => text.namespace),
    ),
    key: t.string(sealedField(storeItemKind, 'Its name within the namespace.', (text) => text.key)),
    value: t.field({
      type: 'JSON',
      ...sealedField(storeItemKind, 'The value as it was put.', (text) => text.value),
    }),
    searchable: t.exposeBoolean('searchable', { description: 'Whether `searchStore` and `recall` find it.' }),
    expiresAt: t.expose('expiresAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When it disappears. Null for never.',
    }),
  }),
})

const storeItemList = defineList({
  model: 'StoreItem',
  node: StoreItemType,
  sorts: {
    CREATED_AT: { column: 'createdAt', type: 'time', by: 'when the key was first put' },
    UPDATED_AT: { column: 'updatedAt', type: 'time', by: 'when it was last put' },
  },
  defaultOrder: 'CREATED_AT_ASC',
})

const StoreItemMatchesType = defineMatches('StoreItem', StoreItemType)

type Fields = InputFieldBuilder<SchemaTypes, 'InputObject'>

const placeFields = (t: Fields) => ({
  scope: t.field({
    type: StoreScopeType,
    description: 'USER by default, or SESSION if `sessionId` is given.',
  }),
  sessionId: t.id({ description: 'The session, for the SESSION scope.' }),
  namespace: t.stringList({
    description: 'A path such as `["playbooks", "phishing"]`, taken exactly. Empty by default.',
  }),
})

const addressFields = (t: Fields) => ({
  ...placeFields(t),
  key: t.string({ required: true, description: "The item's name within its namespace, taken exactly." }),
})

const StoreItemAddress = builder.inputType('StoreItemAddress', {
  description: 'Where one item lies.',
  fields: addressFields,
})

const StoreItemFilter = builder.inputType('StoreItemFilter', {
  description: 'One namespace, with all those below it.',
  fields: placeFields,
})

const filter = { type: StoreItemFilter, description: "All of the caller's own store by default." }

builder.queryFields((t) => ({
  storeItem: t.field({
    type: StoreItemType,
    nullable: true,
    description: 'The item under a key. Null if there is none, or it has expired.',
    authScopes: { anyPermission: ['READ_OWN', 'READ_TEAM'] },
    args: { address: t.arg({ type: StoreItemAddress, required: true, description: 'Which item.' }) },
    resolve: (_root, { address }, { app, actor }) => getStoreItem(app, actor, address),
  }),
  storeItems: t.field({
    type: storeItemList.connection,
    description: 'The items of a namespace and of all those below it.',
    authScopes: { anyPermission: ['READ_OWN', 'READ_TEAM'] },
    args: { filter: t.arg(filter), ...storeItemList.args(t.arg) },
    resolve: async (_root, args, context) =>
      storeItemList.page(context, args, await itemsUnder(context.app, context.actor, args.filter ?? {})),
  }),
  searchStore: t.field({
    type: StoreItemMatchesType,
    description: 'Searches keys and values by meaning and by keyword, in a namespace and all those below it.',
    authScopes: { anyPermission: ['READ_OWN', 'READ_TEAM'] },
    extensions: { audit: false },
    args: { ...matchArgs(t.arg, 'What to look for.'), filter: t.arg(filter) },
    resolve: (_root, args, { app, actor }) => searchStore(app, actor, { ...args, ...args.filter }),
  }),
}))

const PutStoreItemInput = builder.inputType('PutStoreItemInput', {
  description: 'An item to store.',
  fields: (t) => ({
    ...addressFields(t),
    value: t.field({
      type: 'JSON',
      required: true,
      description: 'Up to 100,000 characters as JSON, and 32 levels deep.',
    }),
    ttlSeconds: t.int({ description: 'How long it lives from now. For ever by default.' }),
    searchable: t.boolean({ description: 'False keeps it out of search, and is cheaper. True by default.' }),
    tlp: t.field({
      type: TlpType,
      description: "AMBER by default. A stored item's marking is never lowered.",
    }),
  }),
})

builder.mutationFields((t) => ({
  putStoreItem: t.field({
    type: StoreItemType,
    description: "Stores a value under a key, in place of the key's earlier value and lifetime.",
    authScopes: { anyPermission: ['WRITE_OWN', 'WRITE_TEAM'] },
    args: { input: t.arg({ type: PutStoreItemInput, required: true, description: 'The item.' }) },
    resolve: (_root, { input }, { app, actor }) => putStoreItem(app, actor, { value: null, ...input }),
  }),
  deleteStoreItem: t.boolean({
    description: 'Removes the item under a key for good. False if there was none.',
    authScopes: { anyPermission: ['WRITE_OWN', 'WRITE_TEAM'] },
    extensions: { audit: 'DELETE' },
    args: { address: t.arg({ type: StoreItemAddress, required: true, description: 'Which item.' }) },
    resolve: (_root, { address }, { app, actor }) => deleteStoreItem(app, actor, address),
  }),
}))
