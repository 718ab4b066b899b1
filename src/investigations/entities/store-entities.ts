import { z } from 'zod'
import { type ActorWrite, requireReadable } from '../../access/actor.ts'
import { highestMarking } from '../../access/markings.ts'
import { markingFor } from '../../access/policy.ts'
import { markingOf } from '../../access/records/derivations.ts'
import type { Entity } from '../../generated/prisma/client.ts'
import { EntityType } from '../../generated/prisma/enums.ts'
import { type Indicator, normaliseIndicator } from '../../indicators/normalise-indicator.ts'
import { groupBy } from '../../platform/batches.ts'
import { badInput } from '../../platform/errors.ts'
import { parseInput, sealedText } from '../../platform/input.ts'
import { evidenceKind } from '../evidence-kind.ts'
import { MAX_VALUE_LENGTH } from '../limits.ts'
import { linkedIds, requireLinked } from '../records/require-linked.ts'
import { type Destination, enterScope, markingIn, readersMaySee } from '../records/scope.ts'
import { addRecords, keepSources, marking, type Stored } from '../records/store-records.ts'
import { detailFields, entityDetails, mergeDetails, NO_DETAILS } from './entity-details.ts'
import { entityKind } from './entity-kind.ts'
import { addMentions } from './mentions.ts'
import { chainTwins, findTwins, newEntity, twinKeyOf } from './twins.ts'
import { type EntityUpdate, updateEntities } from './update-entities.ts'

export const entityDraft = z.object({
  ...detailFields,
  value: sealedText(MAX_VALUE_LENGTH),
  type: z.enum(EntityType).nullish(),
  tlp: marking,
  /** Evidence that mentions it. */
  evidenceIds: linkedIds.nullish(),
})

export function requireIndicator(value: string, type: EntityType | null | undefined): Indicator {
  const indicator = normaliseIndicator(value, type ?? undefined)
  if (!indicator) throw badInput('value', type ? `is not a valid ${type}` : 'must not be empty')
  return indicator
}

/**
 * One result per draft, in order. A known value gains the draft's details and keeps the higher
 * marking. One that is retracted, or hidden from the writer, counts as unknown and is left alone.
 */
export async function storeEntities(
  write: ActorWrite,
  destination: Destination,
  drafts: z.input<typeof entityDraft>[],
): Promise<Stored<Entity>[]> {
  const scope = await enterScope(write, destination)
  if (!scope.ownerId) requireReadable(write.actor, entityKind.guard)
  const entities = parseInput(z.array(entityDraft), drafts).map((draft) => {
    const indicator = requireIndicator(draft.value, draft.type)
    const notes =
      indicator.port === undefined ? draft.notes : [...(draft.notes ?? []), `Port ${indicator.port}`]
    const tlp = draft.tlp && markingFor(write.actor, draft.tlp)
    return { ...draft, notes, tlp, indicator, key: twinKeyOf(write, scope, indicator) }
  })
  const groups = groupBy(entities, ({ key }) => key)
  const twinsOf = await findTwins(write, scope, groups.keys())
  const stored = new Map<string, Stored<Entity>>()
  const updates: EntityUpdate[] = []
  const fresh: ReturnType<typeof newEntity>[] = []

  for (const [key, group] of groups) {
    const [first] = group
    if (!first) continue
    const before = twinsOf(key).at(-1)
    if (!before) {
      const tlp = highestMarking(group.map((draft) => markingIn(write, scope, draft.tlp)))
      fresh.push(newEntity(write, scope, first.indicator, tlp, group.reduce(mergeDetails, NO_DETAILS)))
      continue
    }
    const tlp = highestMarking([before.tlp, ...group.map((draft) => draft.tlp)])
    const known = entityDetails(write.seal, before)
    const details = group.reduce(mergeDetails, known)
    if (tlp === before.tlp && JSON.stringify(details) === JSON.stringify(known)) {
      stored.set(key, { row: before, outcome: 'unchanged' })
    } else if (readersMaySee(scope, { tlp }, markingOf(scope.sources))) {
      updates.push({ before, tlp, details })
    } else {
      // Details drawn from higher sources go into a twin, where the entity's present readers cannot see them.
      fresh.push(newEntity(write, scope, first.indicator, markingOf(scope.sources), details))
    }
  }

  const updated = await updateEntities(write, updates)
  for (const row of updated) stored.set(row.keyHash, { row, outcome: 'updated' })
  await keepSources(write, entityKind, scope, updated)
  const created = await addRecords(write, entityKind, scope, fresh)
  await chainTwins(write, created)
  for (const row of created) stored.set(row.keyHash, { row, outcome: 'created' })

  const mentions = entities.flatMap(({ key, evidenceIds }) =>
    (evidenceIds ?? []).map((sourceId) => ({ sourceId, entityId: stored.get(key)?.row.id ?? '' })),
  )
  await requireLinked(
    write,
    evidenceKind,
    scope,
    'evidenceIds',
    mentions.map(({ sourceId }) => sourceId),
  )
  await addMentions(write, 'Evidence', mentions)

  return entities.flatMap((draft): Stored<Entity>[] => {
    const result = stored.get(draft.key)
    if (!result) return []
    return [groups.get(draft.key)?.[0] === draft ? result : { ...result, outcome: 'unchanged' }]
  })
}
