import type { PrivacyServices } from '../privacy-services.ts'
import { surveyPolicy } from './apply-retention.ts'
import { daysBefore } from './expiry-filter.ts'
import { retentionPolicies } from './retention-policies.ts'

/** The share of the rows under a policy, in all tenants, that have not been due for more than a day. */
export async function retentionCompliance(services: PrivacyServices) {
  const yesterday = daysBefore(new Date(), 1)
  let covered = 0
  let overdue = 0
  const tenants = await services.db.tenant.findMany({ where: { deletedAt: null }, select: { id: true } })
  for (const { id } of tenants) {
    for (const policy of await retentionPolicies(services.db, id)) {
      const { total, due } = await surveyPolicy(services, policy, yesterday)
      covered += total
      overdue += due
    }
  }
  return covered ? 1 - overdue / covered : 1
}
