import { Prisma, type RetentionPolicy } from '../../generated/prisma/client.ts'
import { dependantsOf, hasColumn, identifier } from '../../platform/database/catalogue.ts'
import type { RecordTable } from '../record-tables.ts'
import { type Condition, conditionsOf } from './retention-policies.ts'

const { sql } = Prisma

const DAY_MS = 86_400_000

export const daysBefore = (now: Date, days: number) => new Date(now.getTime() - days * DAY_MS)

const caseOf = (records: RecordTable, alias: string) =>
  identifier(alias, records.name === 'Investigation' ? 'id' : 'investigationId')

/** `isHeld`, in SQL. */
function held(records: RecordTable, alias: string) {
  const people = ['ownerId', 'authorId'].filter((name) => hasColumn(records, name))
  return sql`EXISTS (
    SELECT FROM "LegalHold" hold WHERE hold."tenantId" = ${identifier(alias, 'tenantId')} AND "releasedAt" IS NULL
    AND CASE WHEN hold."investigationId" IS NOT NULL THEN hold."investigationId" = ${caseOf(records, alias)}
      ELSE hold."userId" IS NULL OR hold."userId" IN (${Prisma.join(people.map((name) => identifier(alias, name)))}) END)`
}

function meets({ field, oneOf, below }: Condition) {
  const column = identifier('record', field)
  if (!oneOf) return sql`${column} < ${below}::float8`
  return field === 'tags' ? sql`${column} && ${oneOf}::text[]` : sql`${column}::text = ANY(${oneOf}::text[])`
}

/**
 * Which rows of a table, named `record`, are past a policy's age and which are held. A record goes
 * with those that depend on it, so it is as young as the youngest of them, and held if any is.
 */
export function expiryFilter(
  tables: RecordTable[],
  records: RecordTable,
  policy: RetentionPolicy,
  now: Date,
) {
  const anyDependant = (test: (child: RecordTable) => Prisma.Sql) =>
    dependantsOf(tables, records.name).map(
      ({ child, column }) =>
        sql`EXISTS (SELECT FROM ${identifier(child.name)} child
          WHERE ${identifier('child', column)} = record.id AND ${test(child)})`,
    )
  const { maxAgeDays, openCaseMaxAgeDays } = policy
  const cutoff = sql`CASE WHEN EXISTS (
      SELECT FROM "Investigation" parent
      WHERE parent.id = ${caseOf(records, 'record')} AND parent.status <> 'CLOSED' AND parent."deletedAt" IS NULL)
    THEN ${openCaseMaxAgeDays === null ? null : daysBefore(now, openCaseMaxAgeDays)}::timestamptz
    ELSE ${daysBefore(now, maxAgeDays)}::timestamptz END`
  const expired = [
    sql`record."updatedAt" < ${cutoff}`,
    ...conditionsOf(policy).map(meets),
    ...anyDependant(() => sql`child."updatedAt" >= ${cutoff}`).map((recent) => sql`NOT ${recent}`),
  ]
  const present = policy.mode === 'SOFT' ? sql`record."deletedAt" IS NULL` : sql`TRUE`
  return {
    source: sql`${identifier(records.name)} record WHERE record."tenantId" = ${policy.tenantId} AND ${present}`,
    expired: sql`(${Prisma.join(expired, ' AND ')})`,
    held: sql`(${Prisma.join([held(records, 'record'), ...anyDependant((child) => held(child, 'child'))], ' OR ')})`,
  }
}
