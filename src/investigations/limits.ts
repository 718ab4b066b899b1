import { z } from 'zod'
import { orDefault } from '../platform/input.ts'

/** The most records of each model in one case. Retracted ones do not count. */
export const CASE_CAPS: ReadonlyMap<string, number> = new Map([
  ['TimelineEvent', 500_000],
  ['Evidence', 200_000],
  ['Entity', 500_000],
  ['EntityRelation', 1_000_000],
  ['Fact', 500_000],
  ['Hypothesis', 2000],
  ['Action', 20_000],
  ['Decision', 20_000],
])

export const MAX_TEAM_SIZE = 1000

// Lengths are in characters. Any other text takes the platform's MAX_TEXT_LENGTH.
export const MAX_TITLE_LENGTH = 500
export const MAX_EVIDENCE_LENGTH = 2_000_000
export const MAX_SOURCE_LENGTH = 2000
export const MAX_VALUE_LENGTH = 8192
export const MAX_NOTE_LENGTH = 10_000
/** A relation's type, a fact's key or an external id. */
export const MAX_LABEL_LENGTH = 200
export const MAX_ENRICHMENT_LENGTH = 100_000

/** Of each of an entity's notes, tags and external ids, and of a fact's reports. */
export const MAX_DETAILS = 1000
/** Of each list of ids that an event or a hypothesis links to. */
export const MAX_LINKS = 1000

/** An argument that says how many to give. */
export const upTo = (most: number, fallback: number) =>
  orDefault(z.int().min(1, 'must be at least 1').max(most, `must be at most ${most}`), fallback)
