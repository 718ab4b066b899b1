import type { ExchangeServices } from '../exchange/exchange-services.ts'
import type { CatalogueTable } from '../platform/database/catalogue.ts'
import type { RecordTable } from './record-tables.ts'
import type { SeedSet } from './seeds/seed-set.ts'

export interface PrivacyServices extends ExchangeServices {
  /** Every table, each before those that it depends on. */
  catalogue: CatalogueTable[]
  /** Those that hold records, in the same order. */
  recordTables: RecordTable[]
  seedSets: SeedSet[]
}
