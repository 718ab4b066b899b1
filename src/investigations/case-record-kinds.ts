import type { RecordKind } from '../access/records/record-kind.ts'
import { actionKind } from './actions.ts'
import { decisionKind } from './decisions.ts'
import { entityKind } from './entities/entity-kind.ts'
import { relationKind } from './entities/relations.ts'
import { evidenceKind } from './evidence-kind.ts'
import { factKind } from './facts/fact-kind.ts'
import { hypothesisKind } from './hypothesis-kind.ts'
import { timelineEventKind } from './timeline.ts'

/** The records that a team adds to a case. */
export const CASE_RECORD_KINDS: readonly RecordKind[] = [
  timelineEventKind,
  evidenceKind,
  hypothesisKind,
  actionKind,
  decisionKind,
  entityKind,
  relationKind,
  factKind,
]
