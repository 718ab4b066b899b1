import { builder } from '../../graphql/builder.ts'
import { type ReindexStep, reindex } from '../reindex.ts'

const ReindexStepType = builder.objectRef<ReindexStep>('ReindexStep').implement({
  description: 'How far a rebuild of the search index has come.',
  fields: (t) => ({
    done: t.exposeInt('done', { description: 'Records written so far.' }),
    total: t.exposeInt('total', { description: 'Records to write in all.' }),
    cursor: t.exposeString('cursor', {
      nullable: true,
      description: 'Pass it as `after` for the next step. Null when the rebuild is done.',
    }),
  }),
})

builder.mutationField('reindex', (t) =>
  t.field({
    type: ReindexStepType,
    description:
      "Takes one short step in rebuilding this tenant's search index from the database. Searches go on meanwhile, and stored vectors are used again.",
    authScopes: { permission: 'MANAGE_TENANT' },
    args: { after: t.arg.string({ description: "The last step's cursor. Leave it out to begin." }) },
    resolve: (_root, { after }, { app, actor }) => reindex(app, actor, after),
  }),
)
