import type { EntityType, Tlp } from '../generated/prisma/enums.ts'
import type { ImportWarning } from './read/draft.ts'

export type ImportOutcome = 'CREATED' | 'UPDATED' | 'UNCHANGED'
export type ImportedKind = 'entities' | 'relations' | 'timelineEvents' | 'evidence' | 'knowledge'

export interface ImportedEntity {
  type: EntityType
  value: string
  tlp: Tlp
  location: string
  outcome: ImportOutcome
}

export interface ImportReport {
  format: string
  dryRun: boolean
  /** Null when a dry run would have opened the case. */
  investigationId: string | null
  investigationCreated: boolean
  /** One for each record of the file that was not skipped. */
  outcomes: Record<ImportedKind, ImportOutcome[]>
  entities: ImportedEntity[]
  warnings: ImportWarning[]
}
