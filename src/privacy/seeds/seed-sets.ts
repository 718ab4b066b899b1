import { demoSet } from './demo-set.ts'
import type { SeedSet } from './seed-set.ts'

/** The sets that come with Casemind. An embedding program adds its own through `seedSets`. */
export const SEED_SETS: SeedSet[] = [demoSet]
