import { isDeepStrictEqual } from 'node:util'
import type { ActorWrite } from '../../access/actor.ts'
import { raiseDerived } from '../../access/records/derivations.ts'
import type { Entity } from '../../generated/prisma/client.ts'
import type { Tlp } from '../../generated/prisma/enums.ts'
import { batches, groupBy } from '../../platform/batches.ts'
import { detailColumns, type EntityDetails } from './entity-details.ts'
import { entityKind } from './entity-kind.ts'

export interface EntityUpdate {
  before: Entity
  tlp: Tlp
  details: EntityDetails
}

const ROWS_PER_STATEMENT = 500

/** What `updateRecord` does, for the thousands of entities that one import may add details to. */
export async function updateEntities(write: ActorWrite, updates: EntityUpdate[]): Promise<Entity[]> {
  const { db, seal, now } = write
  const changes = updates.map(({ before, tlp, details }) => {
    const old = entityKind.open(seal, before)
    const { text, ...columns } = detailColumns(old.value, details)
    const edited = Object.entries(text).filter(
      ([field, value]) => !isDeepStrictEqual(value, Reflect.get(old, field)),
    )
    const after = {
      ...before,
      ...columns,
      tlp,
      updatedAt: now,
      sealed: entityKind.seal(seal, before.id, text),
    }
    write.updated(
      'Entity',
      before,
      after,
      edited.map(([field]) => field),
    )
    return { before, after }
  })

  for (const batch of batches(changes, ROWS_PER_STATEMENT)) {
    const rows = batch.map(({ after }) => ({ ...after, sealed: `\\x${after.sealed.toString('hex')}` }))
    await db.$executeRaw`
      UPDATE "Entity" entity
      SET (tlp, "threatScore", tags, "firstSeenAt", "lastSeenAt", "updatedAt", sealed) =
        (given.tlp, given."threatScore", given.tags, given."firstSeenAt", given."lastSeenAt", given."updatedAt", given.sealed)
      FROM json_populate_recordset(NULL::"Entity", ${JSON.stringify(rows)}::json) given
      WHERE entity.id = given.id`
  }

  const raised = changes.filter(({ before, after }) => before.tlp !== after.tlp)
  for (const [tlp, group] of groupBy(raised, ({ after }) => after.tlp)) {
    await raiseDerived(
      write,
      group.map(({ after }) => after.id),
      tlp,
    )
  }
  return changes.map(({ after }) => after)
}
