import type { Source } from '../../access/records/derivations.ts'
import type { Meter } from '../turn.ts'

/** Asked before a record is used. False leaves it out. */
export type Admit = (record: Pick<Source, 'tlp' | 'investigationId'>) => boolean

export interface HistoryRequest {
  /** What the model has room for. The session's own limit applies as well. */
  maxTokens: number
  meter: Meter
  /** Only messages before this position. */
  before?: number | undefined
  /** The question that the history leads up to, whose entities come first in the notes. */
  question?: string | undefined
  admit?: Admit | undefined
}
