import { UserType } from '../../access/graphql/user.ts'
import { builder } from '../../graphql/builder.ts'
import { exportUserData } from '../personal/export-user-data.ts'
import { rectifyUser } from '../personal/rectify-user.ts'
import { redactMentions } from '../personal/redact-mentions.ts'

type Redaction = Awaited<ReturnType<typeof redactMentions>>

const MentionedRecordType = builder.objectRef<Redaction['mentions'][number]>('MentionedRecord').implement({
  description: 'A record in which a value was found. Its text is not shown.',
  fields: (t) => ({
    resourceType: t.exposeString('resourceType', { description: 'Its type, such as `Evidence`.' }),
    resourceId: t.exposeID('resourceId', { description: 'Its id.' }),
    held: t.exposeBoolean('held', { description: 'Whether a legal hold keeps it as it is.' }),
  }),
})

const RedactionReportType = builder.objectRef<Redaction>('RedactionReport').implement({
  description: 'Where a value was found, and how much was changed.',
  fields: (t) => ({
    mentions: t.expose('mentions', { type: [MentionedRecordType], description: 'The records that held it.' }),
    redacted: t.exposeInt('redacted', { description: 'How many of them were changed. 0 in a dry run.' }),
  }),
})

const RedactMentionsInput = builder.inputType('RedactMentionsInput', {
  description: 'A value that stands for a person.',
  fields: (t) => ({
    value: t.string({
      required: true,
      description:
        'A name, an address or a number. It matches as whole words, in any case, also when defanged.',
    }),
    replacement: t.string({ description: '`[redacted]` by default. Give the right spelling to rectify.' }),
    dryRun: t.boolean({ description: 'True only finds the records. False by default.' }),
  }),
})

const RectifyUserInput = builder.inputType('RectifyUserInput', {
  description: "A correction of a user's profile. What is left out stays as it is.",
  fields: (t) => ({
    userId: t.id({ description: "Whose: yours by default. Another user's takes MANAGE_PRIVACY." }),
    name: t.string({ description: 'The name to show.' }),
    email: t.string({ description: 'Takes MANAGE_PRIVACY, for your own too.' }),
  }),
})

builder.queryField('exportUserData', (t) =>
  t.field({
    type: 'JSON',
    description:
      'All that is kept about a user, by record type under `data`. `withheld` counts the records whose text the caller may not read.',
    authScopes: { anyPermission: ['READ_OWN', 'MANAGE_PRIVACY'] },
    extensions: { audit: 'EXPORT' },
    args: { userId: t.arg.id({ required: true, description: 'Yourself, or with MANAGE_PRIVACY anybody.' }) },
    resolve: (_root, { userId }, { app, actor }) => exportUserData(app, actor, userId),
  }),
)

builder.mutationFields((t) => ({
  rectifyUser: t.field({
    type: UserType,
    description: "Corrects a user's name or email address.",
    authScopes: { anyPermission: ['WRITE_OWN', 'MANAGE_PRIVACY'] },
    args: { input: t.arg({ type: RectifyUserInput, required: true, description: 'The correction.' }) },
    resolve: (_root, { input }, { app, actor }) => rectifyUser(app, actor, input),
  }),
  redactMentions: t.field({
    type: RedactionReportType,
    description:
      'Finds a person who is only mentioned, in every record within your clearance, and replaces the value for good.',
    authScopes: { permission: 'MANAGE_PRIVACY' },
    args: { input: t.arg({ type: RedactMentionsInput, required: true, description: 'The value.' }) },
    resolve: (_root, { input }, { app, actor }) => redactMentions(app, actor, input),
  }),
}))
