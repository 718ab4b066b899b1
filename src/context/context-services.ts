import type { ConversationServices } from '../conversations/conversation-services.ts'

export type ContextServices = ConversationServices
