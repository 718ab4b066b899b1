import type { RecordKind } from '../access/records/record-kind.ts'
import type { MemoryServices } from '../memory/memory-services.ts'
import type { ConversationServices } from './conversation-services.ts'
import './graphql/count-tokens.ts'
import './graphql/fit-context.ts'
import './graphql/history.ts'
import './graphql/message.ts'
import './graphql/search-conversations.ts'
import './graphql/session.ts'
import './graphql/session-mutations.ts'
import './graphql/summary.ts'
import { messageKind } from './message-kind.ts'
import { sessionKind } from './session-kind.ts'
import { withStatus } from './session-life.ts'
import { summaryKind } from './summary-kind.ts'

const COUNT_INTERVAL_MS = 30_000

export const conversationKinds: RecordKind[] = [sessionKind, messageKind, summaryKind]

export async function startConversations(below: MemoryServices): Promise<ConversationServices> {
  const countLive = () =>
    below.db.session.count({ where: { deletedAt: null, ...withStatus('LIVE', new Date()) } })
  below.metrics.sample('activeSessions', countLive, COUNT_INTERVAL_MS)
  return below
}
