import type { Db } from '../platform/database/database.ts'
import type { Candidate } from './candidate.ts'

/**
 * The RED records that belong to a case other than these. One that lies in no case but was made
 * from other records may have turned RED with any of them, so it stays within its own session.
 */
export async function redElsewhere(
  db: Db,
  candidates: Candidate[],
  here: { caseIds: (string | null | undefined)[]; sessionId: string | undefined },
): Promise<Set<Candidate>> {
  const red = candidates.filter(({ tlp }) => tlp === 'RED')
  const elsewhere = red.filter(
    ({ investigationId }) => investigationId && !here.caseIds.includes(investigationId),
  )
  const caseless = red.filter(({ investigationId }) => !investigationId)
  if (!caseless.length) return new Set(elsewhere)

  const ids = { in: caseless.map(({ id }) => id) }
  const inSession = { where: { id: ids, sessionId: here.sessionId ?? '' }, select: { id: true } }
  const [links, messages, summaries] = await Promise.all([
    db.derivation.groupBy({ by: ['derivedId'], where: { derivedId: ids } }),
    db.message.findMany(inSession),
    db.summary.findMany(inSession),
  ])
  const derived = new Set(links.map(({ derivedId }) => derivedId))
  for (const { id } of [...messages, ...summaries]) derived.delete(id)
  return new Set([...elsewhere, ...caseless.filter(({ id }) => derived.has(id))])
}
