import type { RecordKind } from '../access/records/record-kind.ts'
import type { RecallServices } from '../recall/recall-services.ts'
import { actionKind } from './actions.ts'
import { decisionKind } from './decisions.ts'
import { entityKind } from './entities/entity-kind.ts'
import { relationKind } from './entities/relations.ts'
import { evidenceKind } from './evidence-kind.ts'
import { createModelExtractor } from './extraction/model-extractor.ts'
import { factKind } from './facts/fact-kind.ts'
import './graphql/action.ts'
import './graphql/decision.ts'
import './graphql/entity-mutations.ts'
import './graphql/entity-queries.ts'
import './graphql/evidence-mutations.ts'
import './graphql/hypothesis-mutations.ts'
import './graphql/hypothesis-revision.ts'
import './graphql/investigation-mutations.ts'
import './graphql/timeline-mutations.ts'
import { hypothesisKind, hypothesisRevisionKind } from './hypothesis-kind.ts'
import { investigationKind } from './investigation-kind.ts'
import type { InvestigationServices } from './investigation-services.ts'
import { timelineEventKind } from './timeline.ts'

export const investigationKinds: RecordKind[] = [
  investigationKind,
  timelineEventKind,
  evidenceKind,
  hypothesisKind,
  hypothesisRevisionKind,
  actionKind,
  decisionKind,
  entityKind,
  relationKind,
  factKind,
]

export async function startInvestigations(below: RecallServices): Promise<InvestigationServices> {
  return { ...below, caseListeners: new Set(), extractLater: createModelExtractor(below) }
}
