import { requirePermission } from '../../access/actor.ts'
import { liveSubscription } from '../../access/live-subscription.ts'
import { builder } from '../../graphql/builder.ts'
import { enumType } from '../../graphql/enum-type.ts'
import { followImport, type ImportProgress } from '../import-progress.ts'

const ImportStageType = enumType<ImportProgress['stage']>('ImportStage', 'Where an import has got to.', {
  READING: 'The file is being read. The total is not yet known.',
  STORING: 'Records are being written. Nobody sees any of them until all are.',
  COMPLETED: "The last event of an import that succeeded. The report is the mutation's result.",
  FAILED: "The last event of an import that stored nothing. The reason is the mutation's error.",
})

const ImportProgressType = builder.objectRef<ImportProgress>('ImportProgress').implement({
  description: 'How far an import is.',
  fields: (t) => ({
    stage: t.expose('stage', { type: ImportStageType, description: 'What it is doing.' }),
    done: t.exposeInt('done', { description: 'Records handled so far.' }),
    total: t.exposeInt('total', { description: 'Records in the file; 0 while it is being read.' }),
  }),
})

builder.subscriptionField('importProgress', (t) =>
  t.field({
    type: ImportProgressType,
    description:
      "Follows one of the caller's own imports from its start, and ends with it. Subscribe before or after sending the mutation.",
    authScopes: { permission: 'WRITE_TEAM' },
    extensions: { audit: false },
    args: {
      importId: t.arg.id({ required: true, description: 'The `importId` that the mutation is given.' }),
    },
    subscribe: (_root, { importId }, context) =>
      liveSubscription<ImportProgress>(context, {
        authorize: (actor) => requirePermission(actor, 'WRITE_TEAM'),
        events: ({ signal }) => followImport(context.app, context.actor, importId, signal),
      }),
    resolve: (progress: ImportProgress) => progress,
  }),
)
