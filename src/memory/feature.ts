import type { RecordKind } from '../access/records/record-kind.ts'
import type { InvestigationServices } from '../investigations/investigation-services.ts'
import { createAccessCounter } from './access-counter.ts'
import { episodeKind } from './episodes/episode-kind.ts'
import './graphql/episode.ts'
import './graphql/knowledge.ts'
import './graphql/knowledge-merge.ts'
import './graphql/knowledge-mutations.ts'
import './graphql/knowledge-review.ts'
import './graphql/lessons.ts'
import './graphql/memory.ts'
import './graphql/profile.ts'
import './graphql/store.ts'
import { knowledgeKind } from './knowledge/knowledge-kind.ts'
import { keepLessonsWithCase } from './lessons/withdraw-lessons.ts'
import type { MemoryServices } from './memory-services.ts'
import { memoryKind } from './personal/memory-kind.ts'
import { storeItemKind } from './store/store-item-kind.ts'

export const memoryKinds: RecordKind[] = [knowledgeKind, memoryKind, episodeKind, storeItemKind]

export async function startMemory(below: InvestigationServices): Promise<MemoryServices> {
  const accessCounter = createAccessCounter(below)
  below.recallListeners.push((actor, hits) => accessCounter.count(actor.tenantId, hits))
  below.caseListeners.add(keepLessonsWithCase)
  return { ...below, accessCounter }
}
