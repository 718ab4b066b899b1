import { z } from 'zod'
import type { JournalEntry } from '../generated/prisma/client.ts'
import type { Seal } from '../platform/sealing/seal.ts'

const details = z.object({
  /** Names of the fields that changed. */
  fields: z.array(z.string()).optional(),
  /** Old and new values, of enumerated fields only. */
  values: z
    .array(z.object({ field: z.string(), from: z.string().nullable(), to: z.string().nullable() }))
    .optional(),
  /** Other records involved, such as those that a search returned or that went to a model. */
  ids: z.array(z.string()).optional(),
})

export type EntryDetails = z.infer<typeof details>

export const detailsOf = (entry: Pick<JournalEntry, 'details'>): EntryDetails =>
  details.parse(entry.details ?? {})

/** An entry before the journal has given it a place in the chain. */
export type DraftEntry = Omit<JournalEntry, 'seq' | 'hash'>

/** Whom entries are attributed to. An Actor is one; a job has no user. */
export interface Author {
  tenantId: string
  userId: string | null
  via: string | null
}

/** Covers every column and the previous entry's hash. Columns go in a fixed order, as jsonb keeps none. */
export function hashEntry(seal: Seal, previousHash: string, entry: Omit<JournalEntry, 'hash'>): string {
  const { fields, values, ids } = detailsOf(entry)
  const columns = [
    previousHash,
    entry.tenantId,
    entry.seq,
    entry.at.getTime(),
    entry.operation,
    entry.action,
    entry.success,
    entry.userId,
    entry.via,
    entry.resourceType,
    entry.resourceId,
    entry.investigationId,
    entry.ownerId,
    entry.tlp,
    fields,
    values?.map(({ field, from, to }) => [field, from, to]),
    ids,
  ]
  return seal.hash('journal', JSON.stringify(columns))
}
