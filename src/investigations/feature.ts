import type { RecordKind } from '../access/records/record-kind.ts'
import type { RecallServices } from '../recall/recall-services.ts'
import type { InvestigationServices } from './investigation-services.ts'

export const investigationKinds: RecordKind[] = []

export async function startInvestigations(below: RecallServices): Promise<InvestigationServices> {
  return below
}
