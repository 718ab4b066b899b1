import type { RecordKind } from '../access/records/record-kind.ts'
import type { RecallServices } from '../recall/recall-services.ts'
import { CASE_RECORD_KINDS } from './case-record-kinds.ts'
import { createModelExtractor } from './extraction/model-extractor.ts'
import './graphql/action.ts'
import './graphql/briefing.ts'
import './graphql/change.ts'
import './graphql/correlation.ts'
import './graphql/decision.ts'
import './graphql/entity-graph.ts'
import './graphql/entity-mutations.ts'
import './graphql/entity-queries.ts'
import './graphql/evidence-mutations.ts'
import './graphql/fact-lists.ts'
import './graphql/fact-mutations.ts'
import './graphql/hypothesis-mutations.ts'
import './graphql/hypothesis-revision.ts'
import './graphql/investigation-mutations.ts'
import './graphql/mention.ts'
import './graphql/timeline-mutations.ts'
import { hypothesisRevisionKind } from './hypothesis-kind.ts'
import { investigationKind } from './investigation-kind.ts'
import type { InvestigationServices } from './investigation-services.ts'

export const investigationKinds: RecordKind[] = [
  investigationKind,
  ...CASE_RECORD_KINDS,
  hypothesisRevisionKind,
]

export async function startInvestigations(below: RecallServices): Promise<InvestigationServices> {
  return { ...below, caseListeners: new Set(), extractLater: createModelExtractor(below) }
}
