import { loadCase, loadUser } from '../../access/graphql/record.ts'
import { UserType } from '../../access/graphql/user.ts'
import type { JournalEntry } from '../../generated/prisma/client.ts'
import type { ChangeAction } from '../../generated/prisma/enums.ts'
import { builder } from '../../graphql/builder.ts'
import { enumType } from '../../graphql/enum-type.ts'
import { detailsOf, type EntryDetails } from '../../journal/entry.ts'
import { encodeChangeCursor } from '../changes/change-cursor.ts'
import { changeCursor, followChanges } from '../changes/follow-changes.ts'
import { InvestigationType } from './investigation.ts'
import { READS_CASES } from './record-fields.ts'

const ValueChangeType = builder
  .objectRef<NonNullable<EntryDetails['values']>[number]>('ValueChange')
  .implement({
    description: 'A watched field before and after a change.',
    fields: (t) => ({
      field: t.exposeString('field', { description: 'Which field, such as status.' }),
      from: t.exposeString('from', { nullable: true, description: 'Its old value, an enum name.' }),
      to: t.exposeString('to', { nullable: true, description: 'Its new value.' }),
    }),
  })

const ChangeActionType = enumType<ChangeAction>('ChangeAction', 'What a change did to a record.', {
  CREATED: 'It was added.',
  UPDATED: 'It was changed.',
  DELETED: 'It was retracted, deleted or erased.',
})

export const ChangeType = builder.objectRef<JournalEntry>('Change').implement({
  description: 'One committed change to one record. It holds no text: read the record for that.',
  fields: (t) => ({
    cursor: t.string({
      description: 'Pass it as `after` to resume with the next change.',
      resolve: ({ seq }, _args, { actor }) => encodeChangeCursor(actor.seal, seq),
    }),
    action: t.field({
      type: ChangeActionType,
      description: 'What happened to the record. A restored case is UPDATED, in the field `deletedAt`.',
      resolve: ({ action }) => action ?? 'UPDATED',
    }),
    resourceType: t.exposeString('resourceType', {
      description: "The record's type, such as Investigation or Evidence.",
    }),
    resourceId: t.id({ description: "The record's id.", resolve: ({ resourceId }) => String(resourceId) }),
    at: t.expose('at', { type: 'DateTime', description: 'When it changed.' }),
    fields: t.stringList({
      description: 'The names of the fields that an update changed.',
      resolve: (entry) => detailsOf(entry).fields?.filter((field) => !field.endsWith('Hash')) ?? [],
    }),
    values: t.field({
      type: [ValueChangeType],
      description:
        'The old and new values of the watched fields that changed, such as status, severity and tlp.',
      resolve: (entry) => detailsOf(entry).values ?? [],
    }),
    user: t.field({
      type: UserType,
      nullable: true,
      description: 'Who made the change. Null for a job.',
      resolve: ({ userId }, _args, context) => (userId ? loadUser(context, userId) : null),
    }),
    investigation: t.field({
      type: InvestigationType,
      nullable: true,
      description: "The record's case as it is now. Null if it has none, or the case is deleted.",
      resolve: ({ investigationId }, _args, context) =>
        investigationId ? loadCase(context, investigationId) : null,
    }),
  }),
})

builder.queryField('changeCursor', (t) =>
  t.string({
    description:
      'The present place in `changes`. Take it, then read, then subscribe after it, and nothing is missed.',
    authScopes: READS_CASES,
    extensions: { audit: false },
    resolve: (_root, _args, { app, actor }) => changeCursor(app, actor),
  }),
)

builder.subscriptionField('changes', (t) =>
  t.field({
    type: ChangeType,
    description:
      'Committed changes to the records that the caller may see, in order. It ends with an error if access is lost.',
    authScopes: READS_CASES,
    args: {
      investigationId: t.arg.id({ description: 'Only this case and its records.' }),
      after: t.arg.string({ description: 'A cursor to resume from. By default the stream starts now.' }),
      resourceTypes: t.arg.stringList({ description: 'Only records of these types, such as Hypothesis.' }),
      fields: t.arg.stringList({
        description: 'Only updates that changed one of these fields, such as status.',
      }),
    },
    subscribe: (_root, args, context) => followChanges(context, args),
    resolve: (entry: JournalEntry) => entry,
  }),
)

builder.prismaObjectField('JournalEntry', 'action', (t) =>
  t.expose('action', {
    type: ChangeActionType,
    nullable: true,
    description: 'What a write did to the record. Null for a read or a refusal.',
  }),
)
