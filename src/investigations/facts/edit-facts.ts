import type { z } from 'zod'
import { type Actor, type ActorWrite, requireReadable } from '../../access/actor.ts'
import { retractRecord } from '../../access/records/write-records.ts'
import type { Fact } from '../../generated/prisma/client.ts'
import type { JournalServices } from '../../journal/journal.ts'
import { fraction, id, parseInput } from '../../platform/input.ts'
import { entityKind } from '../entities/entity-kind.ts'
import { changeRecord, raisedMarking, retract } from '../records/change-record.ts'
import { factKind } from './fact-kind.ts'
import { linkSuccessors } from './link-successors.ts'
import { factDraft, storeFact } from './store-fact.ts'

const addFactInput = factDraft.extend({ entityId: id })

export async function addFact(services: JournalServices, actor: Actor, input: z.input<typeof addFactInput>) {
  const { entityId, ...draft } = parseInput(addFactInput, input)
  return changeRecord(services, actor, entityKind, entityId, (write, entity, scope) =>
    storeFact(write, scope, entity, draft),
  )
}

async function withdraw(write: ActorWrite, fact: Fact) {
  await write.db.fact.update({ where: { id: fact.id }, data: { retractedAt: write.now } })
  await linkSuccessors(write, fact)
}

export const retractFact = (services: JournalServices, actor: Actor, factId: string) =>
  retract(services, actor, factKind, factId, withdraw)

const correctFactInput = factDraft.extend({
  id,
  statement: factDraft.shape.statement.nullish(),
  confidence: fraction.nullish(),
})

/** Retracts the fact and adds the corrected one, so that `asOf` still gives what was believed before. */
export async function correctFact(
  services: JournalServices,
  actor: Actor,
  input: z.input<typeof correctFactInput>,
) {
  const edit = parseInput(correctFactInput, input)
  requireReadable(actor, factKind.guard)
  return changeRecord(services, actor, factKind, edit.id, async (write, before, scope) => {
    const { statement, key, reports } = factKind.open(write.seal, before)
    const entity = await write.db.entity.findUniqueOrThrow({ where: { id: before.entityId } })
    await retractRecord(write, factKind, before)
    await withdraw(write, before)
    const sources = [{ type: factKind.model, id: before.id, tlp: before.tlp, investigationId: null }]
    return storeFact(write, { ...scope, sources }, entity, {
      statement: edit.statement ?? statement,
      key: edit.key === undefined ? key : edit.key,
      source: edit.source === undefined ? reports[0]?.source : edit.source,
      confidence: edit.confidence ?? before.confidence,
      validFrom: edit.validFrom ?? before.validFrom,
      validTo: edit.validTo === undefined ? before.validTo : edit.validTo,
      tlp: raisedMarking(write, scope, before, edit.tlp),
    })
  })
}
