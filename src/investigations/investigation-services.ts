import type { ActorWrite } from '../access/actor.ts'
import type { Investigation } from '../generated/prisma/client.ts'
import type { RecallServices } from '../recall/recall-services.ts'
import type { ExtractLater } from './extraction/model-extractor.ts'

type CaseListener = (write: ActorWrite, before: Investigation, after: Investigation) => Promise<unknown>

export interface InvestigationServices extends RecallServices {
  /** Each runs inside the write that deletes or restores a case, or reopens it by an update. */
  caseListeners: Set<CaseListener>
  extractLater: ExtractLater
}
