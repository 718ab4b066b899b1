import type {
  EntityType,
  EvidenceType,
  Severity,
  TimelineEventType,
  Tlp,
} from '../../generated/prisma/enums.ts'

export type DateOrder = 'DMY' | 'MDY' | 'YMD'
export type TableKind = 'INDICATORS' | 'TIMELINE'

/** What a file cannot always say about itself. */
export interface ReadOptions {
  filename?: string | undefined
  encoding?: string | undefined
  dateOrder?: DateOrder | undefined
  timeZone?: string | undefined
  tableKind?: TableKind | undefined
}

export interface ImportWarning {
  /** A row, a line or an object; null for the file as a whole. */
  location: string | null
  message: string
}

export interface Drafted {
  /** Where the file first mentions it. */
  location: string
  /** Undefined when the file states no marking. */
  tlp?: Tlp | undefined
}

export interface DraftEntity extends Drafted {
  /** The value's match key, by which relations and events point at it. */
  key: string
  type: EntityType
  value: string
  notes: string[]
  tags: string[]
  externalIds: string[]
  threatScore?: number | undefined
  firstSeenAt?: Date | undefined
  lastSeenAt?: Date | undefined
  /** The position in the draft's evidence of the document that mentions it. */
  evidence?: number | undefined
}

export interface DraftRelation extends Drafted {
  from: string
  to: string
  type: string
  description?: string | undefined
}

export interface DraftEvent extends Drafted {
  /** The same in every file that holds this event. */
  key: string
  /** Set for a row of a table, which has no identity but its time and words, and so may already have been typed in. */
  knownByText?: true
  occurredAt: Date
  type: TimelineEventType
  description: string
  confidence?: number | undefined
  entityKeys: string[]
  /** A position in the draft's evidence. */
  evidence?: number | undefined
}

export interface DraftEvidence extends Drafted {
  type: EvidenceType
  content: string
  source?: string | undefined
}

export interface DraftKnowledge extends Drafted {
  title: string
  content: string
  tags: string[]
}

/** What a case that is opened for this file should be called. */
export interface DraftSubject {
  title: string
  summary?: string | undefined
  severity?: Severity | undefined
  tlp: Tlp | undefined
}

/** Everything that a file holds, in the same shape whatever its format. Nothing is stored yet. */
export interface Draft {
  format: string
  subject?: DraftSubject | undefined
  entities: DraftEntity[]
  relations: DraftRelation[]
  events: DraftEvent[]
  evidence: DraftEvidence[]
  knowledge: DraftKnowledge[]
  warnings: ImportWarning[]
}
