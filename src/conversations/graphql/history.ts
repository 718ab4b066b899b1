import { builder } from '../../graphql/builder.ts'
import { type SessionHistory, sessionHistory } from '../history/session-history.ts'
import { MODEL_ARGUMENT } from '../token-input.ts'
import type { Turn } from '../turn.ts'
import { MessageRoleType } from './enums.ts'
import { MESSAGE_FIELDS, MessageToolCallType } from './message.ts'

export const PromptMessageType = builder.objectRef<Turn>('PromptMessage').implement({
  description:
    'A message to send to a model. Text that was cut ends in `[… cut to fit]`. A SYSTEM message named `summary` or `entities` stands for older messages.',
  fields: (t) => ({
    role: t.expose('role', { type: MessageRoleType, description: MESSAGE_FIELDS.role }),
    content: t.exposeString('content', { description: MESSAGE_FIELDS.content }),
    name: t.exposeString('name', { nullable: true, description: MESSAGE_FIELDS.name }),
    toolCalls: t.expose('toolCalls', { type: [MessageToolCallType], description: MESSAGE_FIELDS.toolCalls }),
    toolCallId: t.exposeString('toolCallId', { nullable: true, description: MESSAGE_FIELDS.toolCallId }),
  }),
})

const SessionHistoryType = builder.objectRef<SessionHistory>('SessionHistory').implement({
  description: 'The part of a session that a model is shown.',
  fields: (t) => ({
    messages: t.expose('messages', {
      type: [PromptMessageType],
      description: 'In order. A tool call and its results are there together or not at all.',
    }),
    tokens: t.exposeInt('tokens', { description: 'What the messages cost, as `countTokens` counts them.' }),
    omitted: t.exposeInt('omitted', {
      description:
        "How many of the session's messages are not among them, whether or not a summary covers them.",
    }),
  }),
})

builder.prismaObjectField('Session', 'history', (t) =>
  t.field({
    type: SessionHistoryType,
    description:
      "The session's messages under its history strategy, ready for a prompt. It waits for no model.",
    args: {
      maxTokens: t.arg.int({
        description: "What the model has room for. The session's own limits apply as well.",
      }),
      model: t.arg.string({ description: MODEL_ARGUMENT }),
    },
    resolve: (session, args, { app, actor }) => sessionHistory(app, actor, session, args),
  }),
)
