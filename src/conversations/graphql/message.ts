import { TlpType } from '../../access/graphql/enums.ts'
import { RecordType, sealedField } from '../../access/graphql/record.ts'
import { builder } from '../../graphql/builder.ts'
import { defineList } from '../../graphql/lists/define-list.ts'
import type { ToolCall } from '../../models/chat/chat-types.ts'
import { anyOf } from '../../platform/database/database.ts'
import { appendMessages, MOST_APPENDED } from '../append-messages.ts'
import { messageKind } from '../message-kind.ts'
import { MessageRoleType } from './enums.ts'
import { loadSession, SessionType } from './session.ts'

/** Descriptions of what a message holds, wherever it appears. */
export const MESSAGE_FIELDS = {
  role: 'Who it is from.',
  content: 'Its text. Empty only in a tool call or its result.',
  name: "The speaker's name, or the tool's.",
  toolCalls: 'The tools that an ASSISTANT message calls.',
  toolCallId: 'The call that a TOOL message answers.',
}

const CALL_FIELDS = {
  id: "The id that the call's result refers to.",
  name: "The tool's name.",
  arguments: 'The arguments as the model wrote them, usually JSON text.',
}

export const MessageToolCallType = builder.objectRef<ToolCall>('MessageToolCall').implement({
  description: 'A call of a tool, in a message.',
  fields: (t) => ({
    id: t.exposeString('id', { description: CALL_FIELDS.id }),
    name: t.exposeString('name', { description: CALL_FIELDS.name }),
    arguments: t.exposeString('arguments', { description: CALL_FIELDS.arguments }),
  }),
})

export const MessageType = builder.prismaObject('Message', {
  description: 'One message of a session, kept as it was written.',
  interfaces: [RecordType],
  fields: (t) => ({
    role: t.expose('role', { type: MessageRoleType, description: MESSAGE_FIELDS.role }),
    content: t.string(sealedField(messageKind, MESSAGE_FIELDS.content, (text) => text.content)),
    name: t.string(sealedField(messageKind, MESSAGE_FIELDS.name, (text) => text.name)),
    toolCalls: t.field({
      type: [MessageToolCallType],
      description: MESSAGE_FIELDS.toolCalls,
      resolve: (row, _args, { actor }) => messageKind.open(actor.seal, row).toolCalls,
    }),
    toolCallId: t.string(sealedField(messageKind, MESSAGE_FIELDS.toolCallId, (text) => text.toolCallId)),
    importance: t.exposeFloat('importance', {
      description: 'How much it is worth remembering, from 0 to 1.',
    }),
    session: t.field({
      type: SessionType,
      nullable: true,
      description: 'The session that holds it.',
      resolve: (row, _args, context) => loadSession(context, row.sessionId),
    }),
  }),
})

const messageList = defineList({
  model: 'Message',
  node: MessageType,
  sorts: { POSITION: { column: 'position', type: 'integer', by: 'the order of appending', unique: true } },
  defaultOrder: 'POSITION_ASC',
  facets: ['role'],
})

builder.prismaObjectField('Session', 'messages', (t) =>
  t.field({
    type: messageList.connection,
    description: 'All of its messages, whatever the history strategy.',
    args: {
      ...messageList.args(t.arg),
      role: t.arg({ type: [MessageRoleType], description: 'Only messages with one of these roles.' }),
    },
    resolve: ({ id }, args, context) =>
      messageList.page(
        context,
        args,
        { AND: messageKind.visible(context.actor), role: anyOf(args.role) },
        { model: 'Session', relation: 'messages', key: 'sessionId', id },
      ),
  }),
)

const MessageToolCallInput = builder.inputType('MessageToolCallInput', {
  description: 'A call of a tool, in a message.',
  fields: (t) => ({
    id: t.string({ required: true, description: CALL_FIELDS.id }),
    name: t.string({ required: true, description: CALL_FIELDS.name }),
    arguments: t.string({ required: true, description: CALL_FIELDS.arguments }),
  }),
})

export const MessageInput = builder.inputType('MessageInput', {
  description: 'A message of a conversation.',
  fields: (t) => ({
    role: t.field({ type: MessageRoleType, required: true, description: MESSAGE_FIELDS.role }),
    content: t.string({ required: true, description: MESSAGE_FIELDS.content }),
    name: t.string({ description: MESSAGE_FIELDS.name }),
    toolCalls: t.field({ type: [MessageToolCallInput], description: MESSAGE_FIELDS.toolCalls }),
    toolCallId: t.string({ description: MESSAGE_FIELDS.toolCallId }),
    createdAt: t.field({
      type: 'DateTime',
      description: 'When it was said; now by default. It counts for recency, and does not change the order.',
    }),
    tlp: t.field({ type: TlpType, description: "Raises a stored message above its session's marking." }),
  }),
})

const AppendMessagesInput = builder.inputType('AppendMessagesInput', {
  description: 'Messages for the end of a session.',
  fields: (t) => ({
    sessionId: t.id({ required: true, description: "One of the caller's sessions." }),
    messages: t.field({
      type: [MessageInput],
      required: true,
      description: `In order, and at most ${MOST_APPENDED}.`,
    }),
  }),
})

builder.mutationField('appendMessages', (t) =>
  t.field({
    type: [MessageType],
    description:
      'Stores messages without waiting for a model, and gives them back in order. It resumes an expired or displaced session. CONFLICT if the session was ended.',
    authScopes: { permission: 'WRITE_OWN' },
    args: { input: t.arg({ type: AppendMessagesInput, required: true, description: 'The messages.' }) },
    resolve: (_root, { input }, { app, actor }) => appendMessages(app, actor, input),
  }),
)
