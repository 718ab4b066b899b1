import { type Actor, requirePermission } from '../../access/actor.ts'
import { exceeds } from '../../access/markings.ts'
import { purgeRecords, updateRecord } from '../../access/records/write-records.ts'
import type { Memory } from '../../generated/prisma/client.ts'
import type { Author } from '../../journal/entry.ts'
import type { Write } from '../../journal/write.ts'
import { groupBy } from '../../platform/batches.ts'
import type { MemoryServices } from '../memory-services.ts'
import { memoryKind } from './memory-kind.ts'
import { deservesLongTerm, inTier, settle } from './tiers.ts'

export interface Consolidation {
  promoted: number
  merged: number
  dropped: number
}

/** Whoever can see the duplicate can see the keeper, so merging takes nothing away. */
const covers = (keeper: Memory, duplicate: Memory) =>
  !exceeds(keeper.tlp, duplicate.tlp) && [null, duplicate.investigationId].includes(keeper.investigationId)

/** Folds each learned note into another that says the same. Having been said twice counts as a recall. */
async function mergeDuplicates(write: Write, ownerId: string) {
  const recent = await write.db.memory.findMany({
    where: inTier(ownerId, 'SHORT_TERM'),
    select: { subjectHash: true },
  })
  const notes = await write.db.memory.findMany({
    where: { ownerId, deletedAt: null, subjectHash: { in: recent.map((note) => note.subjectHash) } },
    orderBy: [{ tier: 'desc' }, { tlp: 'asc' }, { id: 'asc' }],
  })
  const merged: Memory[] = []
  for (const alike of groupBy(notes, (note) => note.subjectHash).values()) {
    const keeperOf = (note: Memory) => (note.messageId && alike.find((other) => covers(other, note))) || note
    for (const [keeper, group] of groupBy(alike, keeperOf)) {
      const duplicates = group.filter((note) => note !== keeper)
      if (duplicates.length === 0) continue
      merged.push(...duplicates)
      await updateRecord(write, memoryKind, keeper, {
        accessCount: duplicates.reduce((sum, note) => sum + note.accessCount + 1, keeper.accessCount),
        ...(keeper.messageId && { importance: Math.max(...group.map((note) => note.importance)) }),
      })
    }
  }
  await purgeRecords(write, 'Memory', merged)
  return merged.length
}

/** A note newer than `dropBefore` that does not yet deserve the long term is left time to be recalled. */
function consolidateUser(services: MemoryServices, author: Author, ownerId: string, dropBefore?: Date) {
  return services.journal.write(author, async (write): Promise<Consolidation> => {
    const merged = await mergeDuplicates(write, ownerId)
    const notes = await write.db.memory.findMany({ where: inTier(ownerId, 'SHORT_TERM') })
    const due = notes.filter((note) => !dropBefore || note.updatedAt < dropBefore || deservesLongTerm(note))
    return { merged, ...(await settle(write, services.config, ownerId, due)) }
  })
}

export async function consolidateOwnMemories(services: MemoryServices, actor: Actor) {
  requirePermission(actor, 'WRITE_OWN')
  await services.accessCounter.flush(actor.tenantId)
  return consolidateUser(services, actor, actor.userId)
}

/** The scheduled job, for every user of one tenant. */
export async function consolidateMemories(services: MemoryServices, author: Author): Promise<Consolidation> {
  await services.accessCounter.flush(author.tenantId)
  const dropBefore = new Date(Date.now() - services.config.shortTermMemoryAge)
  const owners = await services.db.memory.groupBy({
    by: ['ownerId'],
    where: { tenantId: author.tenantId, tier: 'SHORT_TERM', deletedAt: null },
  })
  const total = { promoted: 0, merged: 0, dropped: 0 }
  for (const { ownerId } of owners) {
    services.lifecycle.signal.throwIfAborted()
    const { promoted, merged, dropped } = await consolidateUser(services, author, ownerId, dropBefore)
    total.promoted += promoted
    total.merged += merged
    total.dropped += dropped
  }
  return total
}
