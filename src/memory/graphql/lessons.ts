import { TlpType } from '../../access/graphql/enums.ts'
import { loadCase } from '../../access/graphql/record.ts'
import type { Derivation } from '../../generated/prisma/client.ts'
import { builder } from '../../graphql/builder.ts'
import { defineLoader } from '../../graphql/loader.ts'
import { DispositionType } from '../../investigations/graphql/enums.ts'
import { InvestigationType } from '../../investigations/graphql/investigation.ts'
import { groupBy } from '../../platform/batches.ts'
import { KnowledgeTypeType } from '../../recall/graphql/enums.ts'
import { visibleKnowledge } from '../knowledge/knowledge-kind.ts'
import { closeInvestigation, previewLessons } from '../lessons/close-investigation.ts'
import type { LessonDraft } from '../lessons/draft-lessons.ts'
import { visibleSources } from '../lessons/visible-sources.ts'
import { reopenInvestigation } from '../lessons/withdraw-lessons.ts'
import { KnowledgeObject } from './knowledge.ts'

const loadSources = defineLoader(({ app, actor }, ids) => visibleSources(app, actor, ids))

const loadLessons = defineLoader(async ({ db, actor }, ids) => {
  const where = { AND: visibleKnowledge(actor), sourceCaseId: { in: ids } }
  return groupBy(
    await db.knowledge.findMany({ where, orderBy: { id: 'asc' } }),
    (row) => row.sourceCaseId ?? '',
  )
})

const SourceRecordType = builder.objectRef<Derivation>('SourceRecord').implement({
  description: 'A record that another was made from.',
  fields: (t) => ({
    resourceType: t.exposeString('sourceType', { description: 'Its type, such as `TimelineEvent`.' }),
    resourceId: t.exposeID('sourceId', { description: 'Its id.' }),
  }),
})

builder.prismaObjectFields('Knowledge', (t) => ({
  isLesson: t.boolean({
    description: 'Whether closing a case published it.',
    resolve: (row) => row.sourceCaseId !== null,
  }),
  sourceCase: t.field({
    type: InvestigationType,
    nullable: true,
    description: 'The case of a lesson. Null for other knowledge, and for a caller who may not see the case.',
    resolve: (row, _args, context) => (row.sourceCaseId ? loadCase(context, row.sourceCaseId) : null),
  }),
  sourceRecords: t.field({
    type: [SourceRecordType],
    description: 'The records that it was made from, as far as the caller may see them.',
    resolve: async (row, _args, context) => (await loadSources(context, row.id)) ?? [],
  }),
}))

builder.prismaObjectField('Investigation', 'lessons', (t) =>
  t.field({
    type: [KnowledgeObject],
    description:
      'What closing the case published: at most two lessons for each marking. Empty while it is open.',
    resolve: async ({ id }, _args, context) => (await loadLessons(context, id)) ?? [],
  }),
)

const CloseInvestigationInput = builder.inputType('CloseInvestigationInput', {
  description: 'How a case ended.',
  fields: (t) => ({
    id: t.id({ required: true, description: 'The case.' }),
    disposition: t.field({ type: DispositionType, required: true, description: 'The verdict.' }),
    resolution: t.string({
      required: true,
      description:
        'What it turned out to be, and what was done. The lessons quote it to the whole organisation.',
    }),
    learn: t.boolean({ description: 'False records no episode and publishes no lesson. True by default.' }),
    expectedVersion: t.int({ description: 'CONFLICT if the case is no longer at this version.' }),
  }),
})

const LessonPreviewType = builder.objectRef<LessonDraft>('LessonPreview').implement({
  description: 'A lesson as closing would publish it, before any rewording by a model.',
  fields: (t) => ({
    type: t.expose('type', { type: KnowledgeTypeType, description: 'What it is about.' }),
    title: t.exposeString('title', { description: "The verdict and the case's title." }),
    content: t.exposeString('content', { description: 'The whole text.' }),
    tlp: t.expose('tlp', { type: TlpType, description: 'Everyone cleared for this could recall it.' }),
  }),
})

builder.queryField('previewLessons', (t) =>
  t.field({
    type: [LessonPreviewType],
    description: 'What `closeInvestigation` would publish for this input, to show the closer first.',
    authScopes: { permission: 'WRITE_TEAM' },
    args: { input: t.arg({ type: CloseInvestigationInput, required: true, description: 'The closing.' }) },
    resolve: (_root, { input }, { app, actor }) => previewLessons(app, actor, input),
  }),
)

builder.mutationFields((t) => ({
  closeInvestigation: t.field({
    type: InvestigationType,
    description:
      'Closes a case, records its episode and publishes its lessons to the organisation. Nothing marked RED is published.',
    authScopes: { permission: 'WRITE_TEAM' },
    args: { input: t.arg({ type: CloseInvestigationInput, required: true, description: 'How it ended.' }) },
    resolve: (_root, { input }, { app, actor }) => closeInvestigation(app, actor, input),
  }),
  reopenInvestigation: t.field({
    type: InvestigationType,
    description: 'Puts a closed case back in progress, and withdraws its episode and its lessons.',
    authScopes: { permission: 'WRITE_TEAM' },
    args: {
      id: t.arg.id({ required: true, description: 'The case.' }),
      expectedVersion: t.arg.int({ description: 'CONFLICT if the case is no longer at this version.' }),
    },
    resolve: (_root, args, { app, actor }) => reopenInvestigation(app, actor, args),
  }),
}))
