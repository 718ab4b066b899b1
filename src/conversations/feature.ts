import type { RecordKind } from '../access/records/record-kind.ts'
import type { MemoryServices } from '../memory/memory-services.ts'
import type { ConversationServices } from './conversation-services.ts'

export const conversationKinds: RecordKind[] = []

export async function startConversations(below: MemoryServices): Promise<ConversationServices> {
  return below
}
