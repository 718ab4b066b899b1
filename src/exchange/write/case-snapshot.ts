import { highestMarking } from '../../access/markings.ts'
import type {
  ActionStatus,
  Disposition,
  EntityType,
  EvidenceStance,
  EvidenceType,
  HypothesisStatus,
  InvestigationStatus,
  Origin,
  Severity,
  TimelineEventType,
  Tlp,
} from '../../generated/prisma/enums.ts'

/** Null when the caller's role may not read guarded text. */
type Guarded = string | null

export interface CaseRecord {
  id: string
  /** The effective marking: never lower than the case's. */
  tlp: Tlp
  origin: Origin
  createdAt: Date
  updatedAt: Date
}

export interface SnapshotEntity extends CaseRecord {
  type: EntityType
  value: Guarded
  threatScore: number | null
  notes: string[]
  externalIds: string[]
  enrichment: Record<string, unknown>
  tags: string[]
  firstSeenAt: Date | null
  lastSeenAt: Date | null
}

interface SnapshotEvent extends CaseRecord {
  occurredAt: Date
  type: TimelineEventType
  description: Guarded
  confidence: number
  entityIds: string[]
  evidenceIds: string[]
}

/** A case as one caller may see it. Every id in it is of a record that is in it too. */
export interface CaseSnapshot {
  investigation: CaseRecord & {
    caseNumber: string
    title: string
    summary: Guarded
    status: InvestigationStatus
    severity: Severity
    tags: string[]
    disposition: Disposition | null
    resolution: Guarded
    closedAt: Date | null
  }
  entities: SnapshotEntity[]
  relations: (CaseRecord & { fromId: string; toId: string; type: Guarded; description: Guarded })[]
  facts: (CaseRecord & { entityId: string; statement: Guarded; confidence: number; validFrom: Date })[]
  timeline: SnapshotEvent[]
  evidence: (CaseRecord & {
    type: EvidenceType
    source: Guarded
    sha256: Guarded
    content: Guarded
    supersedesId: string | null
  })[]
  hypotheses: (CaseRecord & {
    status: HypothesisStatus
    confidence: number
    statement: Guarded
    evidence: { evidenceId: string; stance: EvidenceStance }[]
  })[]
  actions: (CaseRecord & { status: ActionStatus; description: Guarded; outcome: Guarded })[]
  decisions: (CaseRecord & { statement: Guarded; rationale: Guarded })[]
}

export function recordsOf({ investigation, ...lists }: CaseSnapshot): CaseRecord[] {
  return [investigation, ...Object.values(lists).flat()]
}

export const markingOfSnapshot = (snapshot: CaseSnapshot) =>
  highestMarking(recordsOf(snapshot).map(({ tlp }) => tlp))

export const lastChange = (snapshot: CaseSnapshot) =>
  new Date(recordsOf(snapshot).reduce((latest, { updatedAt }) => Math.max(latest, updatedAt.getTime()), 0))

export const hasValue = (entity: SnapshotEntity): entity is SnapshotEntity & { value: string } =>
  entity.value !== null

/** Under the names that STIX and MISP share. Both reject a span that ends before it starts. */
export const seenSpan = ({ firstSeenAt, lastSeenAt }: SnapshotEntity) => ({
  first_seen: firstSeenAt ?? undefined,
  last_seen: firstSeenAt && lastSeenAt && lastSeenAt < firstSeenAt ? undefined : (lastSeenAt ?? undefined),
})
