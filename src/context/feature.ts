import type { ConversationServices } from '../conversations/conversation-services.ts'
import type { ContextServices } from './context-services.ts'
import './graphql/context.ts'

export async function startContext(below: ConversationServices): Promise<ContextServices> {
  return below
}
