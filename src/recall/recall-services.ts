import type { AccessServices } from '../access/access-services.ts'
import type { Actor } from '../access/actor.ts'
import type { ChatModel } from '../models/chat/chat-model.ts'
import type { Embedder } from '../models/embeddings/embedder.ts'
import type { RecallHit } from './load-hits.ts'
import type { EmbedQuestion } from './question-vectors.ts'
import type { Search } from './search.ts'

export interface RecallServices extends AccessServices {
  /** Undefined when no chat model is configured. */
  chat: ChatModel | undefined
  /** Undefined, like `embedQuestion`, when embeddings are off. */
  embedder: Embedder | undefined
  embedQuestion: EmbedQuestion | undefined
  search: Search
  /** Features add theirs as they start, to hear which records each recall returned. They must not throw. */
  recallListeners: ((actor: Actor, hits: RecallHit[]) => void)[]
}
