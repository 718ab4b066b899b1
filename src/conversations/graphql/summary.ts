import { RecordType, sealedField } from '../../access/graphql/record.ts'
import { builder } from '../../graphql/builder.ts'
import { defineLoader } from '../../graphql/loader.ts'
import { summariseSession } from '../summaries/roll-summary.ts'
import { summariesOf } from '../summaries/stored-summary.ts'
import { summaryKind } from '../summary-kind.ts'

const SummaryType = builder.prismaObject('Summary', {
  description:
    "What a session's messages said, in short. It takes their highest marking, and recall finds it.",
  interfaces: [RecordType],
  fields: (t) => ({
    content: t.string(
      sealedField(
        summaryKind,
        'Holds every indicator, time, severity and hypothesis state of its messages word for word.',
        (text) => text.content,
      ),
    ),
    messageCount: t.exposeInt('messageCount', {
      description: 'How many messages it covers, from the first.',
    }),
    extractive: t.exposeBoolean('extractive', {
      description:
        "True while it is made of the messages' own sentences; false once a model has reworded it.",
    }),
  }),
})

const loadSummary = defineLoader(
  async ({ db, actor }, ids) =>
    new Map((await summariesOf(db, actor, ids)).map((row) => [row.sessionId, row])),
)

builder.prismaObjectField('Session', 'summary', (t) =>
  t.field({
    type: SummaryType,
    nullable: true,
    description: 'Null until the SUMMARY strategy or `summariseSession` has made one.',
    resolve: ({ id }, _args, context) => loadSummary(context, id),
  }),
)

builder.mutationField('summariseSession', (t) =>
  t.field({
    type: SummaryType,
    nullable: true,
    description:
      'Summarises all of a session so far, ended or not, and gives the extractive summary at once. A configured model rewords it in the background. Null for a session with no messages.',
    authScopes: { permission: 'WRITE_OWN' },
    args: { id: t.arg.id({ required: true, description: "The session's id." }) },
    resolve: (_root, { id }, { app, actor }) => summariseSession(app, actor, id),
  }),
)
