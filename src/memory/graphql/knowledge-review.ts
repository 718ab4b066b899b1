import { builder } from '../../graphql/builder.ts'
import { approveKnowledge, proposeKnowledge, rejectKnowledge, reviewableBy } from '../knowledge/proposals.ts'
import { KnowledgeObject, knowledgeList } from './knowledge.ts'
import { newKnowledgeFields } from './knowledge-mutations.ts'

const ProposeKnowledgeInput = builder.inputType('ProposeKnowledgeInput', {
  description: 'Knowledge for a reviewer to approve.',
  fields: (t) => ({
    ...newKnowledgeFields(t),
    investigationId: t.id({
      description: 'The case that it comes from. It takes that marking, and its reviewer needs that case.',
    }),
  }),
})

const ReviewKnowledgeInput = builder.inputType('ReviewKnowledgeInput', {
  description: 'A decision on a proposal.',
  fields: (t) => ({
    id: t.id({ required: true, description: 'The proposal.' }),
    note: t.string({ description: 'Why. Whoever can read the entry can read this.' }),
    updatedAt: t.field({
      type: 'DateTime',
      description: "The proposal's `updatedAt` as you read it. CONFLICT if it has been edited since.",
    }),
  }),
})

builder.queryField('knowledgeReviewQueue', (t) =>
  t.field({
    type: knowledgeList.connection,
    description: "The proposals that await review, within the caller's clearance and cases.",
    authScopes: { permission: 'REVIEW_KNOWLEDGE' },
    args: knowledgeList.args(t.arg),
    resolve: async (_root, args, context) =>
      knowledgeList.page(context, args, await reviewableBy(context.db, context.actor)),
  }),
)

builder.mutationFields((t) => ({
  proposeKnowledge: t.field({
    type: KnowledgeObject,
    description:
      'Offers knowledge for review, as the assistant does. Until it is approved, only the caller recalls it.',
    authScopes: { permission: 'WRITE_OWN', anyPermission: ['READ_TEAM'] },
    args: { input: t.arg({ type: ProposeKnowledgeInput, required: true, description: 'The proposal.' }) },
    resolve: (_root, { input }, { app, actor }) => proposeKnowledge(app, actor, input),
  }),
  approveKnowledge: t.field({
    type: KnowledgeObject,
    description:
      'Publishes a proposal to the organisation. CONFLICT for one that is RED and comes from a case.',
    authScopes: { permission: 'REVIEW_KNOWLEDGE' },
    args: { input: t.arg({ type: ReviewKnowledgeInput, required: true, description: 'The decision.' }) },
    resolve: (_root, { input }, { app, actor }) => approveKnowledge(app, actor, input),
  }),
  rejectKnowledge: t.field({
    type: KnowledgeObject,
    description: 'Turns a proposal down. Nobody recalls it any more, and its proposer can read the note.',
    authScopes: { permission: 'REVIEW_KNOWLEDGE' },
    args: { input: t.arg({ type: ReviewKnowledgeInput, required: true, description: 'The decision.' }) },
    resolve: (_root, { input }, { app, actor }) => rejectKnowledge(app, actor, input),
  }),
}))
