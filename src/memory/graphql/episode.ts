import { TlpType } from '../../access/graphql/enums.ts'
import { loadCase, RecordType, sealedField } from '../../access/graphql/record.ts'
import { inVisibleScopes } from '../../access/policy.ts'
import { findRecord } from '../../access/records/find-records.ts'
import { builder } from '../../graphql/builder.ts'
import { defineList } from '../../graphql/lists/define-list.ts'
import { InvestigationType } from '../../investigations/graphql/investigation.ts'
import { orSkip } from '../../platform/database/database.ts'
import { episodeKind, formatAsLesson } from '../episodes/episode-kind.ts'
import { deleteEpisode, recordEpisode, similarEpisodes } from '../episodes/episodes.ts'
import { defineMatches, matchArgs } from './matches.ts'

const EpisodeType = builder.prismaObject('Episode', {
  description: 'One piece of work from start to end: what was attempted, how, and whether it worked.',
  interfaces: [RecordType],
  fields: (t) => ({
    task: t.string(sealedField(episodeKind, 'What was to be done.', (text) => text.task)),
    steps: t.stringList(sealedField(episodeKind, 'What was done, in order.', (text) => text.steps)),
    outcome: t.string(sealedField(episodeKind, 'How it ended.', (text) => text.outcome)),
    success: t.exposeBoolean('success', {
      description: 'Whether it worked. For a case: whether it reached a verdict.',
    }),
    lesson: t.string(
      sealedField(episodeKind, 'The episode as one text for a prompt.', (text, row) =>
        formatAsLesson(row.success, text),
      ),
    ),
    investigation: t.field({
      type: InvestigationType,
      nullable: true,
      description: "Its case. Null for a user's own episode, or the organisation's.",
      resolve: (row, _args, context) => (row.investigationId ? loadCase(context, row.investigationId) : null),
    }),
  }),
})

const episodeList = defineList({
  model: 'Episode',
  node: EpisodeType,
  sorts: { CREATED_AT: { column: 'createdAt', type: 'time', by: 'when it was recorded' } },
  defaultOrder: 'CREATED_AT_DESC',
  facets: ['success', 'tlp'],
})

const EpisodeMatchesType = defineMatches('Episode', EpisodeType)

builder.objectField(EpisodeMatchesType, 'lessons', (t) =>
  t.string({
    description: 'All of the matches as one text for a prompt. Empty if there are none.',
    resolve: ({ matches }, _args, { actor }) =>
      matches.map(({ row }) => formatAsLesson(row.success, episodeKind.open(actor.seal, row))).join('\n\n'),
  }),
)

builder.prismaObjectField('Investigation', 'episodes', (t) =>
  t.field({
    type: episodeList.connection,
    description: "The case's episodes, including the one that closing it recorded.",
    args: episodeList.args(t.arg),
    resolve: ({ id }, args, context) =>
      episodeList.page(context, args, inVisibleScopes(context.actor), {
        model: 'Investigation',
        relation: 'episodes',
        key: 'investigationId',
        id,
      }),
  }),
)

builder.queryFields((t) => {
  const success = t.arg.boolean({ description: 'Only those that worked, or only those that did not.' })
  const authScopes = { anyPermission: ['READ_OWN' as const, 'READ_TEAM' as const] }
  return {
    episode: t.field({
      type: EpisodeType,
      nullable: true,
      description: 'One episode. Null if there is none, or the caller may not see it.',
      authScopes,
      args: { id: t.arg.id({ required: true, description: "The episode's id." }) },
      resolve: (_root, { id }, { db, actor }) => findRecord(db, actor, episodeKind, id),
    }),
    episodes: t.field({
      type: episodeList.connection,
      description: "The caller's own episodes, those of their cases, and the organisation's.",
      authScopes,
      args: { ...episodeList.args(t.arg), success },
      resolve: (_root, args, context) =>
        episodeList.page(context, args, {
          AND: inVisibleScopes(context.actor),
          success: orSkip(args.success),
        }),
    }),
    similarEpisodes: t.field({
      type: EpisodeMatchesType,
      description: 'Past work that resembles a task. A role that may not read episodes finds none.',
      authScopes,
      extensions: { audit: false },
      args: { ...matchArgs(t.arg, 'The task at hand.'), success },
      resolve: (_root, args, { app, actor }) => similarEpisodes(app, actor, args),
    }),
  }
})

const RecordEpisodeInput = builder.inputType('RecordEpisodeInput', {
  description: "A finished piece of work. It is the caller's own unless it names a case or is shared.",
  fields: (t) => ({
    task: t.string({ required: true, description: 'What was to be done.' }),
    steps: t.stringList({ description: 'What was done, in order. At most 200.' }),
    outcome: t.string({ required: true, description: 'How it ended.' }),
    success: t.boolean({ required: true, description: 'Whether it worked.' }),
    investigationId: t.id({ description: 'Puts it in a case that the caller may write to.' }),
    shared: t.boolean({ description: 'True gives it to the organisation, and needs WRITE_TEAM.' }),
    tlp: t.field({ type: TlpType, description: 'AMBER by default.' }),
  }),
})

builder.mutationFields((t) => ({
  recordEpisode: t.field({
    type: EpisodeType,
    description: 'Records how a piece of work went, so that it is found when a similar one comes up.',
    authScopes: { anyPermission: ['WRITE_OWN', 'WRITE_TEAM'] },
    args: { input: t.arg({ type: RecordEpisodeInput, required: true, description: 'The episode.' }) },
    resolve: (_root, { input }, { app, actor }) => recordEpisode(app, actor, input),
  }),
  deleteEpisode: t.id({
    description: "Removes an episode and gives its id. Another author's shared one needs REVIEW_KNOWLEDGE.",
    authScopes: { anyPermission: ['WRITE_OWN', 'WRITE_TEAM'] },
    extensions: { audit: 'DELETE' },
    args: { id: t.arg.id({ required: true, description: 'The episode.' }) },
    resolve: (_root, { id }, { app, actor }) => deleteEpisode(app, actor, id),
  }),
}))
