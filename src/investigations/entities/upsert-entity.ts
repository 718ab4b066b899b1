import type { z } from 'zod'
import { type Actor, type ActorWrite, requireReadable } from '../../access/actor.ts'
import type { RecordRef } from '../../access/records/derivations.ts'
import { retractRecord, updateRecord } from '../../access/records/write-records.ts'
import type { JournalServices } from '../../journal/journal.ts'
import { conflict } from '../../platform/errors.ts'
import { id, parseInput } from '../../platform/input.ts'
import { ofCase } from '../records/case-records.ts'
import { changeRecord, raisedMarking, retract } from '../records/change-record.ts'
import { storeOne } from '../records/scope.ts'
import { findByKeyHash } from '../records/store-records.ts'
import { detailColumns, entityDetails, mergeDetails, NO_DETAILS } from './entity-details.ts'
import { entityKind } from './entity-kind.ts'
import { withValue } from './find-entities.ts'
import { entityDraft, requireIndicator, storeEntities } from './store-entities.ts'
import { chainTwins, twinKeyOf, valueHashOf } from './twins.ts'

const upsertEntityInput = entityDraft.extend({ investigationId: id.nullish() })

/** A name does not show its type, so an untyped `web-01` is the HOST of that name if there is one. */
async function typeOfKnown({ db, actor }: ActorWrite, investigationId: string | null, value: string) {
  if (requireIndicator(value, null).type !== 'OTHER') return undefined
  const scope = investigationId ? ofCase(entityKind, investigationId) : { ownerId: actor.userId }
  const where = { AND: [entityKind.visible(actor), scope, withValue(actor, { value })] }
  return (await db.entity.findFirst({ where, orderBy: { id: 'asc' } }))?.type
}

export async function upsertEntity(
  services: JournalServices,
  actor: Actor,
  input: z.input<typeof upsertEntityInput>,
  refs: RecordRef[] = [],
) {
  const { investigationId = null, ...draft } = parseInput(upsertEntityInput, input)
  return storeOne(services, actor, refs, async (write, sources) => {
    const type = draft.type ?? (await typeOfKnown(write, investigationId, draft.value))
    return storeEntities(write, { investigationId, sources }, [{ ...draft, type }])
  })
}

const updateEntityInput = entityDraft
  .omit({ evidenceIds: true })
  .extend({ id, value: entityDraft.shape.value.nullish() })

/** Unlike an upsert, this replaces each detail that it is given, and null clears one. */
export async function updateEntity(
  services: JournalServices,
  actor: Actor,
  input: z.input<typeof updateEntityInput>,
) {
  const { id: entityId, value, type, tlp, ...details } = parseInput(updateEntityInput, input)
  return changeRecord(services, actor, entityKind, entityId, async (write, before, scope) => {
    if (!scope.ownerId) requireReadable(actor, entityKind.guard)
    const indicator = requireIndicator(
      value ?? entityKind.open(write.seal, before).value,
      type ?? before.type,
    )
    const keyHash = twinKeyOf(write, scope, indicator)
    if (keyHash !== before.keyHash && (await findByKeyHash(write, entityKind, [keyHash])).size) {
      throw conflict('value: another entity here has this value already. Retract one of the two.')
    }
    const given = Object.fromEntries(Object.entries(details).filter(([, detail]) => detail !== undefined))
    const after = await updateRecord(write, entityKind, before, {
      ...detailColumns(
        indicator.value,
        mergeDetails(NO_DETAILS, { ...entityDetails(write.seal, before), ...given }),
      ),
      type: indicator.type,
      valueHash: valueHashOf(write.seal, indicator),
      keyHash,
      tlp: raisedMarking(write, scope, before, tlp),
    })
    await chainTwins(write, [before, after])
    return after
  })
}

/** Takes with it the twins that the actor can see, or one of them would appear in its place. */
export const retractEntity = (services: JournalServices, actor: Actor, entityId: string) =>
  retract(services, actor, entityKind, entityId, async (write, row) => {
    const twins = await findByKeyHash(write, entityKind, [row.keyHash])
    for (const twin of twins.get(row.keyHash) ?? []) await retractRecord(write, entityKind, twin)
    await chainTwins(write, [row])
  })
