import type { Source } from '../../access/records/derivations.ts'
import type { Db } from '../../platform/database/database.ts'

/** A source that turns such a record RED does not move it into a case. Any case behind it may be the cause. */
export const isStrayRed = ({ tlp, investigationId }: Source) => tlp === 'RED' && !investigationId

/** The cases that earlier answers, summaries and notes drew on, and whose text they may therefore repeat. */
export async function casesBehind(db: Db, sources: Source[]) {
  const quoting = sources.filter(({ type }) => type === 'Message' || type === 'Summary').map(({ id }) => id)
  const derived = sources.filter((each) => each.type === 'Memory' || isStrayRed(each)).map(({ id }) => id)
  if (!quoting.length && !derived.length) return []
  return db.$queryRaw<{ id: string; caseId: string }[]>`
    SELECT coalesce("messageId", "summaryId") AS id, "investigationId" AS "caseId" FROM "SourceCase"
    WHERE ("messageId" = ANY(${quoting}::text[]) OR "summaryId" = ANY(${quoting}::text[]))
      AND "investigationId" IS NOT NULL
    UNION
    SELECT "derivedId", "sourceCaseId" FROM "Derivation"
    WHERE "derivedId" = ANY(${derived}::text[]) AND "sourceCaseId" IS NOT NULL`
}
