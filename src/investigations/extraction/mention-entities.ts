import type { ActorWrite } from '../../access/actor.ts'
import { MARKINGS } from '../../access/markings.ts'
import type { Source } from '../../access/records/derivations.ts'
import type { RecordRow } from '../../access/records/record-kind.ts'
import type { Entity } from '../../generated/prisma/client.ts'
import { type Indicator, matchKey } from '../../indicators/normalise-indicator.ts'
import { entityKind } from '../entities/entity-kind.ts'
import { addMentions, type MentionSource } from '../entities/mentions.ts'
import { chainTwins, findTwins, newEntity, twinKeyOf } from '../entities/twins.ts'
import { MAX_VALUE_LENGTH } from '../limits.ts'
import { readersMaySee, type Scope } from '../records/scope.ts'
import { addRecords } from '../records/store-records.ts'

interface Finding {
  row: Pick<RecordRow, 'id' | 'tlp' | 'createdAt'>
  indicators: Indicator[]
}

/**
 * Links texts to the entities that they name. A text's readers must be able to see those entities,
 * so it takes one marked no higher than itself, or makes one. No entity that exists is altered.
 * Gives a way to look up the entity that a text was linked to.
 */
export async function mentionEntities(
  write: ActorWrite,
  place: Scope,
  type: MentionSource,
  findings: Finding[],
) {
  const scope = { ...place, sources: [] }
  const named = findings
    .toSorted((a, b) => MARKINGS.indexOf(a.row.tlp) - MARKINGS.indexOf(b.row.tlp))
    .flatMap(({ row, indicators }) => {
      const kept = indicators.filter(({ value }) => value.length <= MAX_VALUE_LENGTH)
      const distinct = new Map(kept.toReversed().map((indicator) => [matchKey(indicator), indicator]))
      return [...distinct.values()]
        .reverse()
        .map((indicator) => ({ row, indicator, key: twinKeyOf(write, scope, indicator) }))
    })
  const twinsOf = await findTwins(
    write,
    scope,
    named.map(({ key }) => key),
  )
  const known = (row: Finding['row'], key: string) =>
    twinsOf(key).findLast((twin) => readersMaySee(scope, row, twin.tlp))

  // The lowest text comes first, so the entity that it makes serves the others too.
  const fresh = new Map<string, { record: ReturnType<typeof newEntity>; source: Source }>()
  for (const { row, indicator, key } of named) {
    if (fresh.has(key) || known(row, key)) continue
    const source = { type, id: row.id, tlp: row.tlp, investigationId: null }
    fresh.set(key, { record: newEntity(write, scope, indicator, row.tlp), source })
  }
  const records = [...fresh.values()].map(({ record }) => record)
  const rows = await addRecords(write, entityKind, scope, records, ({ keyHash }) =>
    [fresh.get(keyHash)?.source ?? []].flat(),
  )
  await chainTwins(write, rows)

  const created = new Map(rows.map((row) => [row.keyHash, row]))
  const entityOf = (row: Finding['row'], key: string): Entity | undefined =>
    known(row, key) ?? created.get(key)
  const mentions = named.flatMap(({ row, key }) => {
    const entity = entityOf(row, key)
    return entity ? { entityId: entity.id, sourceId: row.id, at: row.createdAt } : []
  })
  await addMentions(write, type, mentions)
  return (row: Finding['row'], indicator: Indicator) => entityOf(row, twinKeyOf(write, scope, indicator))
}

/**
 * Before evidence is raised: an entity that was merely extracted from it, and that other evidence
 * names too, comes to stand on that other evidence, so that its readers keep it.
 */
export const passOnEntities = ({ db }: ActorWrite, evidenceId: string) => db.$executeRaw`
  UPDATE "Derivation" link SET "sourceId" = heir."evidenceId"
  FROM (
    SELECT mention."entityId", min(other.id) AS "evidenceId"
    FROM "Mention" own
    JOIN "Entity" entity ON entity.id = own."entityId"
    JOIN "Mention" mention ON mention."entityId" = entity.id AND mention.id <> own.id
    JOIN "Evidence" other ON other.id = mention."evidenceId"
    WHERE own."evidenceId" = ${evidenceId} AND entity."updatedAt" = (SELECT "createdAt" FROM "Evidence" WHERE id = ${evidenceId})
      AND other.tlp <= entity.tlp AND other."deletedAt" IS NULL
    GROUP BY mention."entityId"
  ) heir
  WHERE link."derivedId" = heir."entityId" AND link."sourceId" = ${evidenceId}
    AND NOT EXISTS (SELECT FROM "Derivation" WHERE "derivedId" = heir."entityId" AND "sourceId" <> ${evidenceId})`
