import { purgeRecords, updateRecord } from '../../access/records/write-records.ts'
import type { Memory } from '../../generated/prisma/client.ts'
import type { MemoryTier } from '../../generated/prisma/enums.ts'
import type { Write } from '../../journal/write.ts'
import type { Config } from '../../platform/config.ts'
import { memoryKind } from './memory-kind.ts'

const IMPORTANT = 0.7
const OFTEN_RECALLED = 3

export const deservesLongTerm = (note: Memory) =>
  note.importance >= IMPORTANT || note.accessCount >= OFTEN_RECALLED

/** A cap counts all of a user's notes, also those of cases that they can no longer see. */
export const inTier = (ownerId: string, tier: MemoryTier) => ({
  ownerId,
  type: 'NOTE' as const,
  tier,
  deletedAt: null,
})

/** Drops the least used learned notes beyond the cap. The tier does not fit when only deliberate ones are left. */
export async function trimLongTerm(write: Write, ownerId: string, cap: number) {
  const where = inTier(ownerId, 'LONG_TERM')
  const excess = (await write.db.memory.count({ where })) - cap
  if (excess <= 0) return { dropped: 0, fits: true }
  const weakest = await write.db.memory.findMany({
    where: { ...where, messageId: { not: null } },
    orderBy: [{ accessCount: 'asc' }, { importance: 'asc' }, { id: 'asc' }],
    take: excess,
  })
  await purgeRecords(write, 'Memory', weakest)
  return { dropped: weakest.length, fits: weakest.length === excess }
}

/** Ends the short term of these notes of one user: each is promoted or dropped. */
export async function settle(write: Write, config: Config, ownerId: string, notes: Memory[]) {
  const promoted = notes.filter(deservesLongTerm)
  const dropped = notes.filter((note) => !deservesLongTerm(note))
  await purgeRecords(write, 'Memory', dropped)
  for (const note of promoted) {
    await updateRecord(write, memoryKind, note, { tier: 'LONG_TERM', updatedAt: note.updatedAt })
  }
  const trimmed = promoted.length ? (await trimLongTerm(write, ownerId, config.longTermMemories)).dropped : 0
  return { promoted: promoted.length, dropped: dropped.length + trimmed }
}

/** Settles the oldest notes beyond the cap, so that a busy day loses nothing that consolidation would keep. */
export async function trimShortTerm(write: Write, config: Config, ownerId: string) {
  const beyondCap = await write.db.memory.findMany({
    where: inTier(ownerId, 'SHORT_TERM'),
    orderBy: { id: 'desc' },
    skip: config.shortTermMemories,
  })
  await settle(write, config, ownerId, beyondCap)
}
