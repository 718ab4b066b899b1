import { builder } from '../../graphql/builder.ts'

export const StatusType = builder.objectRef<object>('Status').implement({
  description: 'How ready recall is.',
  fields: (t) => ({
    semanticSearch: t.boolean({
      description: 'False while no embedding model is loaded or answering. Recall then uses keywords alone.',
      resolve: (_status, _args, { app: { embedder } }) => embedder?.model !== undefined && !embedder.problem,
    }),
    embeddingModel: t.string({
      nullable: true,
      description: "The embedding model's name and dimensions, as `name@384`. Null until one has loaded.",
      resolve: (_status, _args, { app }) => app.embedder?.model?.id,
    }),
    indexLag: t.int({
      description:
        "How many of this tenant's records still wait to be indexed or embedded. Keywords find them meanwhile.",
      async resolve(_status, _args, { app, actor }) {
        await app.changes.catchUp(actor.tenantId)
        return app.search.of(actor.tenantId).lag()
      },
    }),
  }),
})

builder.queryField('status', (t) =>
  t.field({
    type: StatusType,
    description:
      'The state of search. Poll it after a bulk write to learn when everything is found by meaning.',
    authScopes: { signedIn: true },
    extensions: { audit: false },
    resolve: () => ({}),
  }),
)
