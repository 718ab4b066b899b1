import type { AccessServices } from '../access/access-services.ts'
import type { ChatModel } from '../models/chat/chat-model.ts'

export interface RecallServices extends AccessServices {
  /** Undefined when no chat model is configured. */
  chat: ChatModel | undefined
}
