import { type Actor, mayRead } from '../access/actor.ts'
import type { Prisma } from '../generated/prisma/client.ts'
import { entityKind } from '../investigations/entities/entity-kind.ts'
import { factKind, standingFacts } from '../investigations/facts/fact-kind.ts'
import type { Db } from '../platform/database/database.ts'

/** The facts that still hold, the newest first. Each text names its entity, which a bare statement may not. */
export async function readStandingFacts(db: Db, actor: Actor, where: Prisma.FactWhereInput, take: number) {
  if (take === 0 || !mayRead(actor, factKind.guard)) return []
  const rows = await db.fact.findMany({
    where: { AND: [standingFacts(actor), where] },
    include: { entity: true },
    orderBy: [{ createdAt: 'desc' }, { id: 'desc' }],
    take,
  })
  return rows.map((row) => {
    const { statement } = factKind.open(actor.seal, row)
    const subject = mayRead(actor, entityKind.guard) ? entityKind.open(actor.seal, row.entity).value : ''
    return { row, text: statement.includes(subject) ? statement : `${subject}: ${statement}` }
  })
}
