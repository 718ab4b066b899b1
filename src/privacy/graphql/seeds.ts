import { builder } from '../../graphql/builder.ts'
import { enumType } from '../../graphql/enum-type.ts'
import { applySeeds, type SeedMode } from '../seeds/apply-seeds.ts'
import type { SeedSet } from '../seeds/seed-set.ts'

const SeedModeType = enumType<SeedMode>('SeedMode', 'What to do about the work of an earlier run.', {
  INSERT: 'Add the items that are missing, and leave the others as they are.',
  MERGE: 'Also bring the others back in line with the set.',
  SKIP: 'Leave a set alone if it has ever been applied whole.',
})

const SeedSetType = builder.objectRef<SeedSet>('SeedSet').implement({
  description: 'Named data that `seed` can put into a tenant.',
  fields: (t) => ({
    name: t.exposeString('name', { description: 'For `seed`.' }),
    description: t.exposeString('description', { description: 'What it holds.' }),
    dependsOn: t.stringList({
      description: 'Sets that are applied first.',
      resolve: (set) => set.dependsOn ?? [],
    }),
    environments: t.exposeStringList('environments', {
      description: 'The values of CASEMIND_ENVIRONMENT in which it may be applied.',
    }),
  }),
})

const SeedReportType = builder
  .objectRef<Awaited<ReturnType<typeof applySeeds>>[number]>('SeedReport')
  .implement({
    description: 'What applying one set did.',
    fields: (t) => ({
      name: t.exposeString('name', { description: 'The set.' }),
      inserted: t.exposeInt('inserted', { description: 'Items that were made.' }),
      merged: t.exposeInt('merged', { description: 'Items that were brought back in line.' }),
      skipped: t.exposeInt('skipped', { description: 'Items that were left as they are.' }),
    }),
  })

const SeedInput = builder.inputType('SeedInput', {
  description: 'The sets to apply.',
  fields: (t) => ({
    sets: t.stringList({ required: true, description: 'Their names. What they depend on comes too.' }),
    mode: t.field({ type: SeedModeType, description: 'INSERT by default.' }),
  }),
})

builder.queryField('seedSets', (t) =>
  t.field({
    type: [SeedSetType],
    description: 'The seed sets that this server knows.',
    authScopes: { permission: 'MANAGE_TENANT' },
    extensions: { audit: false },
    resolve: (_root, _args, { app }) => app.seedSets,
  }),
)

builder.mutationField('seed', (t) =>
  t.field({
    type: [SeedReportType],
    description: "Applies seed sets to the caller's tenant; safe to run twice. It takes clearance for RED.",
    authScopes: { permission: 'MANAGE_TENANT' },
    args: { input: t.arg({ type: SeedInput, required: true, description: 'The sets.' }) },
    resolve: (_root, { input }, { app, actor }) => applySeeds(app, actor, input),
  }),
)
