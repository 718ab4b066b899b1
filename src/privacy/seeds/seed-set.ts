import type { Actor } from '../../access/actor.ts'
import type { ExchangeServices } from '../../exchange/exchange-services.ts'
import type { Config } from '../../platform/config.ts'
import type { ModelName } from '../../platform/database/table.ts'

export interface SeedItem {
  /** Names the item within its set, for good: it is how a later run finds the row again. */
  key: string
  /** Where the row lives. One that has been deleted since is made again. */
  model: ModelName
  create(): Promise<{ id: string }>
  /** Brings an existing row back in line with the set. Only MERGE calls it. */
  update?(id: string): Promise<unknown>
}

/** What a seed set works with. It writes through the same functions as the API. */
export interface Seeder {
  services: ExchangeServices
  /** The admin who asked for the seeding. */
  actor: Actor
  /** Makes the item unless an earlier run has, and gives its id either way. */
  item(item: SeedItem): Promise<string>
  /** The id of an item of a set that this one depends on. */
  idOf(set: string, key: string): Promise<string>
  /** Acts as one of the tenant's users, such as one that the set has made. */
  as(userId: string): Promise<Actor>
}

export interface SeedSet {
  name: string
  description: string
  /** Sets that are applied first. */
  dependsOn?: string[]
  /** The values of CASEMIND_ENVIRONMENT in which it may be applied. */
  environments: Config['environment'][]
  run(seed: Seeder): Promise<void>
}
