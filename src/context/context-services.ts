import type { ConversationServices } from '../conversations/conversation-services.ts'
import type { CacheRegion } from '../platform/cache/cache-region.ts'
import type { Found } from './to-candidate.ts'

/** What one reader gets of a case whatever they ask. */
export interface CaseBackground {
  investigationId: string
  tenantId: string
  found: readonly Found[]
  hasMore: boolean
}

export interface ContextServices extends ConversationServices {
  caseBackgrounds: CacheRegion<CaseBackground>
}
