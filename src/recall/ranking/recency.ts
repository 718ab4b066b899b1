import type { RecallKind } from '../../access/records/search-document.ts'

const DAY_MS = 86_400_000

/** What was said ages in weeks, the state of a case in months, and what was learned in a year. */
const HALF_LIFE_DAYS: Record<RecallKind, number> = {
  MESSAGE: 30,
  SUMMARY: 30,
  MEMORY: 90,
  STORE_ITEM: 90,
  TIMELINE_EVENT: 90,
  EVIDENCE: 90,
  HYPOTHESIS: 90,
  ACTION: 90,
  DECISION: 180,
  ENTITY: 180,
  FACT: 180,
  INVESTIGATION: 365,
  EPISODE: 365,
  KNOWLEDGE: 365,
}

export const recencyOf = (kind: RecallKind, ageMs: number) =>
  Math.exp((-Math.LN2 * Math.max(0, ageMs)) / (HALF_LIFE_DAYS[kind] * DAY_MS))
