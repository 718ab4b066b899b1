import { z } from 'zod'
import { type Actor, type ActorWrite, requirePermission } from '../../access/actor.ts'
import { markingsUpTo } from '../../access/markings.ts'
import { requireRecord } from '../../access/records/find-records.ts'
import { retractRecord, updateRecord } from '../../access/records/write-records.ts'
import { KnowledgeType } from '../../generated/prisma/enums.ts'
import { conflict } from '../../platform/errors.ts'
import { id, parseInput } from '../../platform/input.ts'
import type { MemoryServices } from '../memory-services.ts'
import { raisedMarking } from '../raised-marking.ts'
import { requireCurator } from '../require-publisher.ts'
import { knowledgeEntry } from './knowledge-entry.ts'
import { knowledgeHash, knowledgeKind } from './knowledge-kind.ts'

export async function requireEditableKnowledge({ db, actor }: ActorWrite, knowledgeId: string) {
  const row = await requireRecord(db, actor, knowledgeKind, knowledgeId)
  if (row.ownerId) requirePermission(actor, 'WRITE_OWN')
  else requireCurator(actor, row)
  return row
}

const updateKnowledgeInput = knowledgeEntry.extend({
  id,
  type: z.enum(KnowledgeType).nullish(),
  content: knowledgeEntry.shape.content.nullish(),
})

export async function updateKnowledge(
  { journal }: MemoryServices,
  actor: Actor,
  input: z.input<typeof updateKnowledgeInput>,
) {
  const change = parseInput(updateKnowledgeInput, input)
  return journal.write(actor, async (write) => {
    const row = await requireEditableKnowledge(write, change.id)
    if (row.status === 'REJECTED') throw conflict('A rejected proposal cannot be changed. Propose it anew.')
    const old = knowledgeKind.open(write.seal, row)
    const type = change.type ?? row.type
    const title = change.title === undefined ? old.title : change.title
    const content = change.content ?? old.content
    const tlp = raisedMarking(actor, row, change.tlp)
    if (tlp === 'RED' && row.sourceCaseId && !row.investigationId) {
      throw conflict('Nothing marked RED stays outside its case. Delete the lesson, or mark its case RED.')
    }
    return updateRecord(write, knowledgeKind, row, {
      type,
      tlp,
      confidence: change.confidence ?? undefined,
      importance: change.importance ?? undefined,
      tags: change.tags ?? undefined,
      expiresAt: change.expiresAt,
      contentHash: knowledgeHash(write.seal, { type, title, content }),
      text: { title, content, source: change.source },
    })
  })
}

/** DELETE_ANY reaches the organisation's entries without the right to read them. */
const deletableByAnyone = ({ db, actor }: ActorWrite, knowledgeId: string) =>
  actor.permissions.has('DELETE_ANY') &&
  db.knowledge.findFirst({
    where: {
      id: knowledgeId,
      tenantId: actor.tenantId,
      ownerId: null,
      tlp: { in: markingsUpTo(actor.clearance) },
      deletedAt: null,
    },
  })

export async function deleteKnowledge({ journal }: MemoryServices, actor: Actor, given: string) {
  const knowledgeId = id.parse(given)
  await journal.write(actor, async (write) => {
    const row =
      (await deletableByAnyone(write, knowledgeId)) || (await requireEditableKnowledge(write, knowledgeId))
    await retractRecord(write, knowledgeKind, row)
  })
  return knowledgeId
}
