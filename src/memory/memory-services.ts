import type { InvestigationServices } from '../investigations/investigation-services.ts'

export type MemoryServices = InvestigationServices
