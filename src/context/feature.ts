import { accessTag } from '../access/access-clock.ts'
import type { ConversationServices } from '../conversations/conversation-services.ts'
import type { CaseBackground, ContextServices } from './context-services.ts'
import './graphql/context.ts'

export async function startContext(below: ConversationServices): Promise<ContextServices> {
  const caseBackgrounds = below.cache.region<CaseBackground>({
    name: 'case-background',
    version: 1,
    lifetime: 'default',
    maxEntries: 50,
    rewarm: true,
    tags: ({ investigationId, tenantId }) => [investigationId, accessTag(tenantId)],
  })
  return { ...below, caseBackgrounds }
}
