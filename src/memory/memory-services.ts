import type { InvestigationServices } from '../investigations/investigation-services.ts'
import type { AccessCounter } from './access-counter.ts'

export interface MemoryServices extends InvestigationServices {
  accessCounter: AccessCounter
}
