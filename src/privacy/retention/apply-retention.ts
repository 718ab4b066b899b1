import type { RetentionPolicy } from '../../generated/prisma/client.ts'
import type { Author } from '../../journal/entry.ts'
import type { PrivacyServices } from '../privacy-services.ts'
import { removeRecords } from '../record-tables.ts'
import { expiryFilter } from './expiry-filter.ts'
import { pruneJournal, surveyJournal } from './prune-journal.ts'
import { retentionPolicies } from './retention-policies.ts'

const BATCH = 200

const tableOf = ({ recordTables }: PrivacyServices, { resourceType }: RetentionPolicy) =>
  recordTables.find(({ name }) => name === resourceType)

/** How many rows a policy covers, how many it would remove now, and how many a legal hold keeps from it. */
export async function surveyPolicy(services: PrivacyServices, policy: RetentionPolicy, now = new Date()) {
  const records = tableOf(services, policy)
  if (!records) return surveyJournal(services.db, policy, now)
  const { source, expired, held } = expiryFilter(services.recordTables, records, policy, now)
  const [counts] = await services.db.$queryRaw<{ total: number; due: number; held: number }[]>`
    SELECT count(*)::int AS total,
      count(*) FILTER (WHERE ${expired} AND NOT ${held})::int AS due,
      count(*) FILTER (WHERE ${expired} AND ${held})::int AS held
    FROM ${source}`
  return counts ?? { total: 0, due: 0, held: 0 }
}

async function applyPolicy(services: PrivacyServices, author: Author, policy: RetentionPolicy) {
  const { journal, lifecycle, recordTables } = services
  const records = tableOf(services, policy)
  if (!records) return pruneJournal(services, author, policy)
  const { source, expired, held } = expiryFilter(recordTables, records, policy, new Date())
  for (let total = 0; ; lifecycle.signal.throwIfAborted()) {
    const removed = await journal.write(author, async (write) => {
      const due = await write.db.$queryRaw<{ id: string }[]>`
        SELECT record.id FROM ${source} AND ${expired} AND NOT ${held} LIMIT ${BATCH}`
      return removeRecords(write, recordTables, records, { id: { in: due.map(({ id }) => id) } }, policy)
    })
    total += removed
    if (removed < BATCH) return total
  }
}

/** Applies a tenant's policies. Counts what each removed and, where there is any, what a hold kept. */
export async function applyRetention(services: PrivacyServices, author: Author) {
  const counts: Record<string, number> = {}
  for (const policy of await retentionPolicies(services.db, author.tenantId)) {
    const { due, held } = await surveyPolicy(services, policy)
    counts[policy.resourceType] = due > 0 ? await applyPolicy(services, author, policy) : 0
    if (held) counts[`${policy.resourceType} kept by legal hold`] = held
  }
  return counts
}
