import type { HistoryStrategy, MessageRole } from '../../generated/prisma/enums.ts'
import { enumType } from '../../graphql/enum-type.ts'
import type { SessionStatus } from '../session-life.ts'

export const MessageRoleType = enumType<MessageRole>('MessageRole', 'Who a message is from.', {
  SYSTEM: 'Instructions or background for the model.',
  USER: 'A person.',
  ASSISTANT: 'The model. Its message may call tools.',
  TOOL: 'The result of a tool call.',
})

export const SessionStatusType = enumType<SessionStatus>(
  'SessionStatus',
  'Whether a session is in use. In every status its messages can be read and recalled.',
  {
    LIVE: 'In use, and counted towards the limit on live sessions.',
    EXPIRED: 'Idle past the timeout. A message, a question or `resumeSession` makes it live again.',
    DISPLACED:
      'Ended as the oldest, when its user went over the limit on live sessions. It resumes like an expired one.',
    ENDED: 'Ended by its user, for good. It refuses messages and questions with CONFLICT.',
  },
)

export const HistoryStrategyType = enumType<HistoryStrategy>(
  'HistoryStrategy',
  'Which part of a session a model is shown. No strategy deletes a message.',
  {
    BUFFER: 'Every message, as far as the model has room.',
    WINDOW: 'The first message, and the last `windowSize`.',
    TOKEN_BUFFER: 'The newest messages that fit in `tokenLimit`. The default.',
    SUMMARY: 'The newest messages and a rolling summary of all before them, together within `tokenLimit`.',
    ENTITY: 'The last `windowSize` messages, and notes on the entities that the conversation has named.',
  },
)
