import type { z } from 'zod'
import type { Actor, ActorWrite } from '../../access/actor.ts'
import { retractRecord, updateRecord } from '../../access/records/write-records.ts'
import type { Investigation } from '../../generated/prisma/client.ts'
import { type caseEdit, reopenCase } from '../../investigations/cases/close-case.ts'
import { episodeKind } from '../episodes/episode-kind.ts'
import { knowledgeKind } from '../knowledge/knowledge-kind.ts'
import type { MemoryServices } from '../memory-services.ts'

// These reach every lesson of the case, also those above the actor's clearance: a verdict that no
// longer stands must not stand for anyone.

async function retractLessons(write: ActorWrite, sourceCaseId: string) {
  const lessons = await write.db.knowledge.findMany({ where: { sourceCaseId, deletedAt: null } })
  for (const lesson of lessons) await retractRecord(write, knowledgeKind, lesson)
}

async function withdrawLearning(write: ActorWrite, investigationId: string) {
  await retractLessons(write, investigationId)
  const episodes = await write.db.episode.findMany({
    where: { investigationId, fromClosing: true, deletedAt: null },
  })
  for (const episode of episodes) await retractRecord(write, episodeKind, episode)
}

/** Hears of a case being deleted, restored, or reopened by an update of its status. */
export async function keepLessonsWithCase(
  write: ActorWrite,
  { id, deletedAt }: Investigation,
  after: Investigation,
) {
  if (after.deletedAt) return retractLessons(write, id)
  if (!deletedAt) return withdrawLearning(write, id)
  // Only those that went at the same instant as the case: one that a person deleted earlier stays deleted.
  for (const lesson of await write.db.knowledge.findMany({ where: { sourceCaseId: id, deletedAt } })) {
    await updateRecord(write, knowledgeKind, lesson, { deletedAt: null })
  }
}

export const reopenInvestigation = (
  { journal }: MemoryServices,
  actor: Actor,
  input: z.input<typeof caseEdit>,
) =>
  journal.write(actor, async (write) => {
    const row = await reopenCase(write, input)
    await withdrawLearning(write, row.id)
    return row
  })
