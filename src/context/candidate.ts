import type { Source } from '../access/records/derivations.ts'

/** In order of priority. */
export const SECTIONS = ['case', 'knowledge', 'conversation', 'preferences'] as const

export type SectionName = (typeof SECTIONS)[number]

/** A record that could go into the context. */
export interface Candidate extends Source {
  section: SectionName
  /** Names its fence. Records with the same source share one, which saves a fence's tokens for each. */
  source: string | undefined
  /** What it is, and its state: `hypothesis, refuted, confidence 0.2`. */
  label: string
  /** All of it, however long. */
  text: string
  /** The part of the text that is shown first. More follows only with budget to spare. */
  passage: { start: number; end: number }
  /** Where in the passage to start when not all of it fits. */
  focus?: number | undefined
  /** To the query; 0 for a record that is there as background. */
  relevance: number
  /** Higher is picked sooner within its section. */
  score: number
  /** Picked before any section fills its share, and cut if it must be. */
  leading?: boolean
  /** Records with the same value go in together or not at all. */
  bundle?: string | undefined
  /** Sorts the records within their fence. */
  order: number[]
}
