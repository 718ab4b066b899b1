import type { Knowledge } from '../../generated/prisma/client.ts'
import { builder } from '../../graphql/builder.ts'
import { mergeKnowledge, nearDuplicates } from '../knowledge/merge-knowledge.ts'
import { KnowledgeObject } from './knowledge.ts'

const NearDuplicateType = builder
  .objectRef<{ row: Knowledge; similarity: number }>('NearDuplicate')
  .implement({
    description: 'An entry that says much the same as another.',
    fields: (t) => ({
      knowledge: t.expose('row', { type: KnowledgeObject, description: 'The entry.' }),
      similarity: t.exposeFloat('similarity', {
        description: 'The share of words that the two have in common, from 0 to 1.',
      }),
    }),
  })

builder.queryField('nearDuplicateKnowledge', (t) =>
  t.field({
    type: [NearDuplicateType],
    description: 'The entries that could be merged with one, the most alike first. Read them before merging.',
    authScopes: { anyPermission: ['READ_TEAM', 'READ_ALL'] },
    extensions: { audit: 'SEARCH' },
    args: {
      id: t.arg.id({ required: true, description: 'The entry to compare with.' }),
      minSimilarity: t.arg.float({ description: 'From 0 to 1. 0.7 by default.' }),
    },
    resolve: (_root, args, { app, actor }) => nearDuplicates(app, actor, args),
  }),
)

const MergeKnowledgeInput = builder.inputType('MergeKnowledgeInput', {
  description: 'Entries that say the same.',
  fields: (t) => ({
    id: t.id({ required: true, description: 'The entry to keep.' }),
    duplicateIds: t.idList({ required: true, description: 'The entries to retract. At most 50.' }),
    content: t.string({ description: "The merged text. The kept entry's by default." }),
  }),
})

builder.mutationField('mergeKnowledge', (t) =>
  t.field({
    type: KnowledgeObject,
    description:
      'Folds entries into one, which takes all their tags, sources and access counts, and the highest marking, confidence, importance and expiry. The caller must be able to update each.',
    authScopes: { permission: 'WRITE_TEAM' },
    args: { input: t.arg({ type: MergeKnowledgeInput, required: true, description: 'What to merge.' }) },
    resolve: (_root, { input }, { app, actor }) => mergeKnowledge(app, actor, input),
  }),
)
