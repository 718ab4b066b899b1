import { TlpType } from '../../access/graphql/enums.ts'
import { builder } from '../../graphql/builder.ts'
import type { RecallHit } from '../load-hits.ts'
import { type RecallResult, recall } from '../recall.ts'
import { MOST_HITS } from '../recall-input.ts'
import { KnowledgeTypeType, RecallKindType, RecallMethodType } from './enums.ts'

const RecallWeights = builder.inputType('RecallWeights', {
  description:
    "What each part of a hit's score is multiplied by. None may be negative, and they need not add up to 1.",
  fields: (t) => ({
    relevance: t.float({ required: true, description: 'For how well the record matches the question.' }),
    recency: t.float({ required: true, description: 'For how new the record is.' }),
    importance: t.float({ required: true, description: "For the record's own importance." }),
  }),
})

const RecallInputType = builder.inputType('RecallInput', {
  description: 'A question, and where to look. Filters apply together, before the best hits are chosen.',
  fields: (t) => ({
    query: t.string({
      required: true,
      description: 'A question, some words, or an indicator in any spelling.',
    }),
    kinds: t.field({ type: [RecallKindType], description: 'Only records of these kinds. All by default.' }),
    investigationId: t.id({
      description: 'Only this case and its records. NOT_FOUND if the caller may not see it.',
    }),
    sessionId: t.id({ description: 'Only the messages of this session.' }),
    knowledgeTypes: t.field({ type: [KnowledgeTypeType], description: 'Only knowledge, of these types.' }),
    minConfidence: t.float({
      description: 'Leaves out records with a lower confidence, from 0 to 1. Records with none stay.',
    }),
    tags: t.stringList({ description: 'Only records with at least one of these tags, spelled exactly.' }),
    from: t.field({ type: 'DateTime', description: 'Only records whose `at` is this time or later.' }),
    to: t.field({ type: 'DateTime', description: 'Only records whose `at` is this time or earlier.' }),
    limit: t.int({ description: `The most hits to return, from 1 to ${MOST_HITS}. 10 by default.` }),
    minRelevance: t.float({
      description:
        "Leaves out less relevant records, whatever their score. From 0 to 1; the server's default is 0.25.",
    }),
    weights: t.field({
      type: RecallWeights,
      description: 'By default relevance 0.5, recency 0.3 and importance 0.2.',
    }),
    method: t.field({ type: RecallMethodType, description: 'HYBRID by default.' }),
    rescore: t.boolean({
      description:
        'Has the chat model grade the best 30 candidates, and takes its grades as their relevance. Costs a model call.',
    }),
  }),
})

const RecallHitType = builder.objectRef<RecallHit>('RecallHit').implement({
  description: 'A record that recall found, with the parts of its score.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'The id of the record that was found.' }),
    kind: t.expose('kind', { type: RecallKindType, description: 'What kind of record it is.' }),
    text: t.exposeString('text', {
      description: "The record's text; of a long one, the passage that matched best.",
    }),
    title: t.exposeString('title', { nullable: true, description: "The record's title, if it has one." }),
    source: t.exposeString('source', {
      nullable: true,
      description: 'Where the record came from, if it says.',
    }),
    at: t.expose('at', {
      type: 'DateTime',
      description: 'When it happened or was recorded. Recency counts from here.',
    }),
    tlp: t.expose('tlp', {
      type: TlpType,
      description: "The higher of the record's marking and its case's.",
    }),
    investigationId: t.exposeID('investigationId', {
      nullable: true,
      description: 'The case that it belongs to, if any.',
    }),
    sessionId: t.id({
      nullable: true,
      description: "A message's session. Null for other kinds.",
      resolve: ({ document }) => document.turn?.threadId,
    }),
    score: t.exposeFloat('score', { description: 'The weighted sum of relevance, recency and importance.' }),
    relevance: t.exposeFloat('relevance', {
      description:
        'How well it matches, from 0 to 1. It is absolute: the best hit of a poor search has a low one.',
    }),
    recency: t.exposeFloat('recency', {
      description: '1 when new, halving over a time that depends on the kind.',
    }),
    importance: t.exposeFloat('importance', { description: "The record's own importance, from 0 to 1." }),
  }),
})

const RecallResultType = builder.objectRef<RecallResult>('RecallResult').implement({
  description: 'What recall found.',
  fields: (t) => ({
    hits: t.expose('hits', {
      type: [RecallHitType],
      description: 'By falling score. Empty when nothing is relevant.',
    }),
    degraded: t.exposeStringList('degraded', {
      description:
        'What could not be reached, so that hits may be missing: `embeddings`, `weaviate`, `redis`, `index` (still being built) or `model` (no re-scoring).',
    }),
  }),
})

builder.queryField('recall', (t) =>
  t.field({
    type: RecallResultType,
    description:
      "Searches everything that the caller may read, by keywords and meaning. Withheld text and other users' memory are never searched.",
    authScopes: { signedIn: true },
    extensions: { audit: false },
    args: {
      input: t.arg({ type: RecallInputType, required: true, description: 'The question and its filters.' }),
    },
    resolve: (_root, { input }, { app, actor }) => recall(app, actor, input),
  }),
)
