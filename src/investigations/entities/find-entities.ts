import { z } from 'zod'
import { type Actor, requireReadable } from '../../access/actor.ts'
import { EntityType } from '../../generated/prisma/enums.ts'
import { normaliseIndicator } from '../../indicators/normalise-indicator.ts'
import type { Db } from '../../platform/database/database.ts'
import { parseInput, sealedText } from '../../platform/input.ts'
import { MAX_VALUE_LENGTH } from '../limits.ts'
import { entityKind } from './entity-kind.ts'
import { distinctEntities, valueHashOf } from './twins.ts'

const findEntitiesInput = z.object({
  value: sealedText(MAX_VALUE_LENGTH),
  type: z.enum(EntityType).nullish(),
})

type Lookup = z.input<typeof findEntitiesInput>

/** A filter for one value in any spelling. With no type it may be of any: `web-01` finds the HOST. */
export function withValue(actor: Actor, { value, type }: Lookup) {
  const indicators = (type ? [type] : Object.values(EntityType)).flatMap(
    (each) => normaliseIndicator(value, each) ?? [],
  )
  return { valueHash: { in: indicators.map((indicator) => valueHashOf(actor.seal, indicator)) } }
}

/** The value's entity in every case that the actor may see, and in their own memory. */
export async function findEntities({ db }: { db: Db }, actor: Actor, input: Lookup) {
  requireReadable(actor, entityKind.guard)
  return db.entity.findMany({
    where: { AND: [distinctEntities(actor), withValue(actor, parseInput(findEntitiesInput, input))] },
    orderBy: [{ createdAt: 'asc' }, { id: 'asc' }],
  })
}
