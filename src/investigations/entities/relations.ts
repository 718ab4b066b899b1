import { z } from 'zod'
import type { Actor, ActorWrite } from '../../access/actor.ts'
import { highestMarking } from '../../access/markings.ts'
import { inVisibleScopes } from '../../access/policy.ts'
import { requireRecord } from '../../access/records/find-records.ts'
import { defineRecordKind } from '../../access/records/record-kind.ts'
import { updateRecord } from '../../access/records/write-records.ts'
import type { EntityRelation } from '../../generated/prisma/client.ts'
import type { JournalServices } from '../../journal/journal.ts'
import { badInput, conflict } from '../../platform/errors.ts'
import { id, parseInput, sealedText } from '../../platform/input.ts'
import { MAX_LABEL_LENGTH } from '../limits.ts'
import { changeRecord, raisedMarking } from '../records/change-record.ts'
import { optionalText } from '../records/optional-text.ts'
import { requireLinked } from '../records/require-linked.ts'
import { type Destination, destinationOf, enterScope, storeOne } from '../records/scope.ts'
import {
  commonColumns,
  findByKeyHash,
  keyHashIn,
  marking,
  type Stored,
  storeRecords,
} from '../records/store-records.ts'
import { asSource, entityKind } from './entity-kind.ts'

export const relationKind = defineRecordKind({
  model: 'EntityRelation',
  text: z.object({ type: z.string(), description: z.string().nullable() }),
  guard: 'ENTITY_VALUE',
  visible: (actor) => ({
    ...inVisibleScopes(actor),
    from: inVisibleScopes(actor),
    to: inVisibleScopes(actor),
  }),
})

/**
 * For a caller that checks a relation's ends against entities that it has read through the policy. Over many
 * relations the joins to their ends can be planned as quadratic, above all just after an import.
 */
export const relationsAlone = { ...relationKind, visible: inVisibleScopes }

/** `Resolves to` and `resolves_to` are both `resolves-to`. */
const relationType = sealedText(MAX_LABEL_LENGTH).transform((type) =>
  type
    .trim()
    .toLowerCase()
    .replace(/[\s_]+/g, '-'),
)

const relationDraft = z.object({
  fromId: id,
  toId: id,
  type: relationType,
  description: optionalText(),
  tlp: marking,
})

const keyOf = ({ fromId, toId }: Pick<EntityRelation, 'fromId' | 'toId'>, type: string) =>
  `${fromId} ${toId} ${type}`

/** The same two ends with the same type are one relation. It is marked at least as high as its ends. */
export async function storeRelations(
  write: ActorWrite,
  destination: Destination,
  drafts: z.input<typeof relationDraft>[],
): Promise<Stored<EntityRelation>[]> {
  const scope = await enterScope(write, destination)
  const relations = parseInput(z.array(relationDraft), drafts)
  const entity = await requireLinked(
    write,
    entityKind,
    scope,
    'toId',
    relations.flatMap((each) => [each.fromId, each.toId]),
  )
  const endsOf = ({ fromId, toId }: Pick<EntityRelation, 'fromId' | 'toId'>) =>
    [fromId, toId].map(entity).map(asSource)
  const records = relations.map(({ type, description = null, tlp, ...ends }) => {
    const common = commonColumns(write, scope, { tlp, key: keyOf(ends, type) })
    const marked = highestMarking([common.tlp, ...endsOf(ends).map((end) => end.tlp)])
    return {
      stated: tlp,
      record: { ...common, ...ends, ownerId: scope.ownerId, tlp: marked, text: { type, description } },
    }
  })
  return storeRecords(write, relationKind, scope, records, endsOf)
}

export async function addEntityRelation(
  services: JournalServices,
  actor: Actor,
  input: z.input<typeof relationDraft>,
) {
  const draft = parseInput(relationDraft, input)
  return storeOne(services, actor, [], async (write) => {
    const from = await requireRecord(write.db, actor, entityKind, draft.fromId)
    if (draft.toId === from.id) throw badInput('toId', 'must be another entity than fromId')
    return storeRelations(write, destinationOf(from), [draft])
  })
}

const updateRelationInput = z.object({
  id,
  type: relationType.nullish(),
  description: optionalText(),
  tlp: marking,
})

export async function updateEntityRelation(
  services: JournalServices,
  actor: Actor,
  input: z.input<typeof updateRelationInput>,
) {
  const edit = parseInput(updateRelationInput, input)
  return changeRecord(services, actor, relationKind, edit.id, async (write, before, scope) => {
    const type = edit.type ?? relationKind.open(write.seal, before).type
    const keyHash = keyHashIn(write, scope, keyOf(before, type))
    if (keyHash !== before.keyHash && (await findByKeyHash(write, relationKind, [keyHash])).size) {
      throw conflict('type: these two entities have a relation of this type already.')
    }
    const tlp = raisedMarking(write, scope, before, edit.tlp)
    return updateRecord(write, relationKind, before, {
      keyHash,
      tlp,
      text: { type, description: edit.description },
    })
  })
}
