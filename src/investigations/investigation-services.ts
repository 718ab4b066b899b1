import type { RecallServices } from '../recall/recall-services.ts'

export type InvestigationServices = RecallServices
