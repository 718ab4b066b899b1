import type { AuditOperation } from '../../generated/prisma/enums.ts'
import { builder } from '../../graphql/builder.ts'
import { enumType } from '../../graphql/enum-type.ts'
import { detailsOf, type EntryDetails } from '../../journal/entry.ts'
import { loadUser } from './record.ts'
import { UserType } from './user.ts'

const AuditOperationType = enumType<AuditOperation>('AuditOperation', 'What was done, or tried.', {
  READ: 'A query, a subscription, or records sent to a model.',
  WRITE: 'Something was made or changed.',
  DELETE: 'Something was retracted or removed.',
  SEARCH: 'A recall or another search.',
  EXPORT: 'Data left as a file.',
})

const AuditValueType = builder
  .objectRef<NonNullable<EntryDetails['values']>[number]>('AuditValue')
  .implement({
    description: 'The old and new value of an enumerated field, such as a status or a marking.',
    fields: (t) => ({
      field: t.exposeString('field', { description: "The field's name." }),
      from: t.exposeString('from', { nullable: true, description: 'The value before.' }),
      to: t.exposeString('to', { nullable: true, description: 'The value after.' }),
    }),
  })

export const AuditEntryType = builder.prismaObject('JournalEntry', {
  name: 'AuditEntry',
  description: 'One read, change or refusal. It holds ids and field names, never text.',
  fields: (t) => ({
    seq: t.exposeInt('seq', { description: "Its place in the tenant's log, which has no gaps." }),
    at: t.expose('at', { type: 'DateTime', description: 'When it happened.' }),
    operation: t.expose('operation', { type: AuditOperationType, description: 'What was done, or tried.' }),
    success: t.exposeBoolean('success', { description: 'False for a refusal.' }),
    userId: t.exposeID('userId', { nullable: true, description: 'Who did it. Null for a job.' }),
    user: t.field({
      type: UserType,
      nullable: true,
      description: 'Who did it. Null for a job, and for the operator in another tenant.',
      resolve: ({ userId }, _args, context) => (userId ? loadUser(context, userId) : null),
    }),
    via: t.exposeString('via', { nullable: true, description: 'The GraphQL field, tool or job behind it.' }),
    resourceType: t.exposeString('resourceType', { description: 'What it was about, such as `Evidence`.' }),
    resourceId: t.exposeID('resourceId', { nullable: true, description: 'Null for a list or a search.' }),
    investigationId: t.exposeID('investigationId', { nullable: true, description: 'The case concerned.' }),
    fields: t.stringList({
      description: 'The names of the fields that changed.',
      resolve: (entry) => detailsOf(entry).fields ?? [],
    }),
    values: t.field({
      type: [AuditValueType],
      description: 'Old and new values, for the enumerated fields among them.',
      resolve: (entry) => detailsOf(entry).values ?? [],
    }),
    relatedIds: t.idList({
      description: 'Other records involved: those that a search returned, or that a run sent to the model.',
      resolve: (entry) => detailsOf(entry).ids ?? [],
    }),
    hash: t.exposeString('hash', { description: 'A keyed hash of this entry and of the one before it.' }),
  }),
})

export const AuditFilterInput = builder.inputType('AuditFilter', {
  description: 'Which entries to give. All that is set must hold.',
  fields: (t) => ({
    userId: t.id({ description: 'Only what this user did.' }),
    operation: t.field({ type: [AuditOperationType], description: 'Only one of these operations.' }),
    resourceType: t.string({ description: 'Only about this type, such as `Evidence`.' }),
    resourceId: t.id({ description: 'Only about this record.' }),
    investigationId: t.id({ description: 'Only about this case and its records.' }),
    via: t.string({ description: 'Only through this GraphQL field, tool or job.' }),
    success: t.boolean({ description: 'False for refusals alone, true for the rest.' }),
    from: t.field({ type: 'DateTime', description: 'At or after this time.' }),
    to: t.field({ type: 'DateTime', description: 'At or before this time.' }),
  }),
})
