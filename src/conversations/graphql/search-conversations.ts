import { builder } from '../../graphql/builder.ts'
import {
  CHUNK_DEFAULTS,
  type ConversationChunk,
  type ConversationSearchResult,
  searchConversations,
} from '../search-conversations.ts'
import { MessageType } from './message.ts'
import { loadSession, SessionType } from './session.ts'

const ConversationChunkType = builder.objectRef<ConversationChunk>('ConversationChunk').implement({
  description: 'A stretch of one conversation.',
  fields: (t) => ({
    session: t.field({
      type: SessionType,
      nullable: true,
      description: 'The conversation. Its `summary`, if it has one, says what the rest was about.',
      resolve: ({ sessionId }, _args, context) => loadSession(context, sessionId),
    }),
    messages: t.expose('messages', { type: [MessageType], description: 'In order.' }),
    matchedIds: t.exposeIDList('matchedIds', {
      description: 'The ids of the messages that it was found by.',
    }),
    text: t.exposeString('text', { description: 'The messages as a transcript, each after its speaker.' }),
    relevance: t.exposeFloat('relevance', {
      description: "From 0 to 1: its best message's relevance, and a little more for each further match.",
    }),
  }),
})

const ResultType = builder.objectRef<ConversationSearchResult>('ConversationSearchResult').implement({
  description: 'What a search of past conversations found.',
  fields: (t) => ({
    chunks: t.expose('chunks', { type: [ConversationChunkType], description: 'The most relevant first.' }),
    degraded: t.exposeStringList('degraded', {
      description: 'Names of the sources that could not be reached.',
    }),
  }),
})

const SearchConversationsInput = builder.inputType('SearchConversationsInput', {
  description: 'A search of past conversations.',
  fields: (t) => ({
    query: t.string({ required: true, description: 'A question, words or an indicator.' }),
    sessionId: t.id({ description: 'Only this session.' }),
    investigationId: t.id({ description: 'Only sessions about this case.' }),
    from: t.field({ type: 'DateTime', description: 'Only matches said at or after this time.' }),
    to: t.field({ type: 'DateTime', description: 'Only matches said at or before this time.' }),
    minRelevance: t.float({ description: "The floor for a message to match. Recall's by default." }),
    limit: t.int({ description: `The most chunks, up to 50. ${CHUNK_DEFAULTS.limit} by default.` }),
    chunkSize: t.int({
      description: `Messages in a chunk, up to 50. ${CHUNK_DEFAULTS.chunkSize} by default.`,
    }),
    overlap: t.int({
      description: `Messages that a chunk shares with the next. ${CHUNK_DEFAULTS.overlap} by default.`,
    }),
  }),
})

builder.queryField('searchConversations', (t) =>
  t.field({
    type: ResultType,
    description:
      "Searches the caller's sessions, ended ones too, as overlapping chunks. For single messages use `recall` with the kind MESSAGE.",
    authScopes: { permission: 'READ_OWN' },
    extensions: { audit: false },
    args: { input: t.arg({ type: SearchConversationsInput, required: true, description: 'The search.' }) },
    resolve: (_root, { input }, { app, actor }) => searchConversations(app, actor, input),
  }),
)
