import { Prisma } from '../../generated/prisma/client.ts'
import { investigationKinds } from '../../investigations/feature.ts'
import { hasColumn, identifier } from '../../platform/database/catalogue.ts'
import type { Db } from '../../platform/database/database.ts'
import type { RecordTable } from '../record-tables.ts'

const ownable = (records: RecordTable) => hasColumn(records, 'ownerId')

/** A case's own records stay, whatever they were made from, and so does all that is another user's. */
function sharedIn(records: RecordTable) {
  const outsideCases = investigationKinds.includes(records.kind)
    ? Prisma.sql`"investigationId" IS NULL`
    : Prisma.sql`TRUE`
  return Prisma.sql`
    SELECT id, ${records.name}::text AS type FROM ${identifier(records.name)}
    WHERE "ownerId" IS NULL AND ${outsideCases}`
}

/**
 * The shared records that were made from a user's personal ones, at any remove. The farthest come
 * first, so that deleting in this order never loses the trail to what is left.
 */
export async function findDerived(db: Db, tables: RecordTable[], userId: string) {
  const union = (part: (records: RecordTable) => Prisma.Sql) =>
    Prisma.join(tables.filter(ownable).map(part), ' UNION ALL ')
  const found: { id: string; type: string }[] = []
  let sources = union(
    ({ name }) => Prisma.sql`SELECT id FROM ${identifier(name)} WHERE "ownerId" = ${userId}`,
  )
  while (true) {
    const next = await db.$queryRaw<typeof found>`
      SELECT id, type FROM (${union(sharedIn)}) shared
      WHERE id IN (SELECT "derivedId" FROM "Derivation" WHERE "sourceId" IN (${sources}))
        AND id <> ALL(${found.map(({ id }) => id)}::text[])`
    if (next.length === 0) return found.reverse()
    for (const each of next) found.push(each)
    sources = Prisma.sql`SELECT unnest(${next.map(({ id }) => id)}::text[])`
  }
}
