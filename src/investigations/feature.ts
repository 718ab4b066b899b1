import type { RecordKind } from '../access/records/record-kind.ts'
import type { RecallServices } from '../recall/recall-services.ts'
import { evidenceKind } from './evidence.ts'
import './graphql/evidence.ts'
import './graphql/investigation.ts'
import { investigationKind } from './investigation-kind.ts'
import type { InvestigationServices } from './investigation-services.ts'

export const investigationKinds: RecordKind[] = [investigationKind, evidenceKind]

export async function startInvestigations(below: RecallServices): Promise<InvestigationServices> {
  return below
}
