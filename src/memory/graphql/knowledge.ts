import { OriginType, TlpType } from '../../access/graphql/enums.ts'
import { loadUser, RecordType, sealedField } from '../../access/graphql/record.ts'
import { UserType } from '../../access/graphql/user.ts'
import { findRecord } from '../../access/records/find-records.ts'
import type { KnowledgeStatus } from '../../generated/prisma/enums.ts'
import { builder } from '../../graphql/builder.ts'
import { enumType } from '../../graphql/enum-type.ts'
import { defineList } from '../../graphql/lists/define-list.ts'
import { selects } from '../../graphql/selects.ts'
import { searchArgs } from '../../investigations/graphql/search-args.ts'
import { readsAsInstruction } from '../../models/reads-as-instruction.ts'
import { KnowledgeTypeType } from '../../recall/graphql/enums.ts'
import { filterKnowledge } from '../knowledge/filter-knowledge.ts'
import { knowledgeKind } from '../knowledge/knowledge-kind.ts'

const KnowledgeStatusType = enumType<KnowledgeStatus>('KnowledgeStatus', 'Where an entry stands in review.', {
  PUBLISHED: 'Recalled by everyone in the organisation who is cleared for it.',
  PROPOSED: 'Awaits review. Only its proposer recalls it.',
  REJECTED: 'Turned down. Nobody recalls it, and its proposer can read why.',
})

export const KnowledgeObject = builder.prismaObject('Knowledge', {
  description: 'Something that the organisation knows, beyond any one case.',
  interfaces: [RecordType],
  fields: (t) => ({
    type: t.expose('type', { type: KnowledgeTypeType, description: 'What it is about.' }),
    status: t.expose('status', { type: KnowledgeStatusType, description: 'Where it stands in review.' }),
    title: t.string(sealedField(knowledgeKind, 'A heading, if it has one.', (text) => text.title)),
    content: t.string(sealedField(knowledgeKind, 'The whole text.', (text) => text.content)),
    source: t.string(sealedField(knowledgeKind, 'Where it came from, in words.', (text) => text.source)),
    reviewNote: t.string(sealedField(knowledgeKind, 'What its reviewer said.', (text) => text.reviewNote)),
    readsAsInstruction: t.boolean(
      sealedField(knowledgeKind, 'Whether the text seems to address a model. Warn its reviewer.', (text) =>
        readsAsInstruction([text.title, text.content, text.source].join('\n')),
      ),
    ),
    confidence: t.exposeFloat('confidence', { description: 'How sure its author was, from 0 to 1.' }),
    importance: t.exposeFloat('importance', { description: 'Its weight in recall, from 0 to 1.' }),
    tags: t.exposeStringList('tags', { description: 'Labels to filter by. They are not sealed.' }),
    accessCount: t.exposeInt('accessCount', { description: 'How often it has been recalled.' }),
    lastAccessedAt: t.expose('lastAccessedAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When it was last recalled, to within a few seconds.',
    }),
    expiresAt: t.expose('expiresAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When it stops being true and disappears. Null for never.',
    }),
    reviewedBy: t.field({
      type: UserType,
      nullable: true,
      description: 'Who approved or rejected it. Null if it was never a proposal, or still awaits review.',
      resolve: (row, _args, context) => (row.reviewedById ? loadUser(context, row.reviewedById) : null),
    }),
  }),
})

export const knowledgeList = defineList({
  model: 'Knowledge',
  node: KnowledgeObject,
  sorts: {
    CREATED_AT: { column: 'createdAt', type: 'time', by: 'when it was added' },
    UPDATED_AT: { column: 'updatedAt', type: 'time', by: 'when it last changed' },
    CONFIDENCE: { column: 'confidence', type: 'number', by: 'confidence' },
    ACCESS_COUNT: { column: 'accessCount', type: 'number', by: 'how often it has been recalled' },
  },
  defaultOrder: 'CREATED_AT_DESC',
  facets: ['type', 'status', 'tlp', 'tags', 'origin'],
})

const KnowledgeFilter = builder.inputType('KnowledgeFilter', {
  description: 'Narrows a list of knowledge. An entry must pass every field, and match any value of each.',
  fields: (t) => ({
    type: t.field({ type: [KnowledgeTypeType], description: 'What it is about.' }),
    status: t.field({
      type: [KnowledgeStatusType],
      description: "PUBLISHED by default. The others list the caller's own proposals.",
    }),
    tlp: t.field({ type: [TlpType], description: 'Exactly these markings.' }),
    origin: t.field({ type: [OriginType], description: 'What made it.' }),
    tags: t.stringList({ description: 'Labels, spelt exactly.' }),
    minConfidence: t.float({ description: 'The least confidence, from 0 to 1.' }),
  }),
})

builder.queryFields((t) => ({
  knowledge: t.field({
    type: KnowledgeObject,
    nullable: true,
    description: 'One entry. Null if there is none, it has expired, or the caller may not see it.',
    authScopes: { anyPermission: ['READ_TEAM', 'READ_ALL'] },
    args: { id: t.arg.id({ required: true, description: "The entry's id." }) },
    resolve: async (_root, { id }, { app, db, actor }) => {
      await app.accessCounter.flush(actor.tenantId)
      return findRecord(db, actor, knowledgeKind, id)
    },
  }),
  knowledgeEntries: t.field({
    type: knowledgeList.connection,
    description: "The organisation's knowledge. To find entries by meaning, use `recall`.",
    authScopes: { anyPermission: ['READ_TEAM', 'READ_ALL'] },
    args: {
      ...knowledgeList.args(t.arg),
      ...searchArgs(t.arg, 'titles and contents'),
      filter: t.arg({ type: KnowledgeFilter, description: 'Which entries to list.' }),
    },
    async resolve(_root, args, context, info) {
      const { app, actor } = context
      // Storing the counts is a write, which a page that does not use them need not wait for.
      if (args.orderBy?.startsWith('ACCESS_COUNT') || selects(info, 'accessCount', 'lastAccessedAt'))
        await app.accessCounter.flush(actor.tenantId)
      return knowledgeList.page(context, args, await filterKnowledge(app, actor, args))
    },
  }),
}))
