import type { KnowledgeType } from '../../generated/prisma/enums.ts'

export const RECALL_KINDS = [
  'KNOWLEDGE',
  'MEMORY',
  'MESSAGE',
  'EPISODE',
  'INVESTIGATION',
  'TIMELINE_EVENT',
  'ENTITY',
  'HYPOTHESIS',
  'EVIDENCE',
  'FACT',
  'ACTION',
  'DECISION',
  'STORE_ITEM',
  'SUMMARY',
] as const

export type RecallKind = (typeof RECALL_KINDS)[number]

/** A record as recall sees it. It is made from the row alone, so that one journal entry keeps it current. */
export interface SearchDocument {
  text: string
  title?: string | null | undefined
  /** When it happened, for recency and time filters. */
  at: Date
  /** From 0 to 1. */
  importance: number
  /** Where it came from, in words that a person can read. */
  source?: string | null | undefined
  confidence?: number | undefined
  tags?: string[] | undefined
  knowledgeType?: KnowledgeType | undefined
  expiresAt?: Date | null | undefined
  /** The id of a record that says the same, such as the message that a memory was learned from. Recall shows that one alone. */
  repeats?: string | null | undefined
  /** Its first passage holds its conclusion, as a lesson's does, so a hit in a later passage is shown after that one. */
  keepsOpening?: boolean | undefined
  /** A message's place in its conversation, so that its neighbours can lend it relevance. */
  turn?: { threadId: string; position: number; speaker?: string | null | undefined } | undefined
}
