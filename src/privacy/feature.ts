import type { ExchangeServices } from '../exchange/exchange-services.ts'
import { readCatalogue } from '../platform/database/catalogue.ts'
import { backupAgeSeconds } from './backup/verified-backups.ts'
import './graphql/consent.ts'
import './graphql/erasure.ts'
import './graphql/jobs.ts'
import './graphql/legal-hold.ts'
import './graphql/personal-data.ts'
import './graphql/retention.ts'
import './graphql/seeds.ts'
import './graphql/upkeep.ts'
import { scheduleJobs } from './jobs/run-job.ts'
import type { PrivacyServices } from './privacy-services.ts'
import { recordTablesOf } from './record-tables.ts'
import { retentionCompliance } from './retention/retention-compliance.ts'
import { demoSet } from './seeds/demo-set.ts'
import type { SeedSet } from './seeds/seed-set.ts'

/** What an embedding program can add to governance. */
export interface PrivacyOptions {
  seedSets?: SeedSet[]
}

export async function startPrivacy(below: ExchangeServices, { seedSets = [] }: PrivacyOptions) {
  const catalogue = await readCatalogue(below.pool)
  const services: PrivacyServices = {
    ...below,
    catalogue,
    recordTables: recordTablesOf(catalogue, below.kinds),
    seedSets: [demoSet, ...seedSets],
  }
  services.metrics.sample('backupAge', () => backupAgeSeconds(services.db), 30_000)
  services.metrics.sample('retentionCompliance', () => retentionCompliance(services), 300_000)
  scheduleJobs(services)
  return services
}
