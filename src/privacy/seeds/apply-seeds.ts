import { z } from 'zod'
import { type Actor, requirePermission } from '../../access/actor.ts'
import { actorFor } from '../../access/sign-in/actor-for.ts'
import { requireUser } from '../../access/users.ts'
import { hasColumn } from '../../platform/database/catalogue.ts'
import { table } from '../../platform/database/table.ts'
import { badInput, conflict, forbidden } from '../../platform/errors.ts'
import { orDefault, parseInput } from '../../platform/input.ts'
import { withLease } from '../jobs/with-lease.ts'
import type { PrivacyServices } from '../privacy-services.ts'
import type { Seeder, SeedItem, SeedSet } from './seed-set.ts'

const seedMode = z.enum(['INSERT', 'MERGE', 'SKIP'])
export type SeedMode = z.infer<typeof seedMode>

const seedInput = z.object({
  sets: z.array(z.string()).min(1, 'must name at least one set'),
  mode: orDefault(seedMode, 'INSERT'),
})

/** The named sets with all that they depend on, dependencies first. */
function inOrder({ seedSets, config }: PrivacyServices, names: string[]) {
  const ordered = new Set<SeedSet>()
  function visit(name: string, path: string[]) {
    const set = seedSets.find((each) => each.name === name)
    if (!set)
      throw badInput('sets', `names no seed set. There are: ${seedSets.map((each) => each.name).join(', ')}`)
    if (path.includes(name)) throw conflict(`Seed sets depend on each other: ${[...path, name].join(' > ')}.`)
    if (!set.environments.includes(config.environment)) {
      throw conflict(
        `The seed set ${name} loads only on a ${set.environments.join(' or ')} server, and this one runs with CASEMIND_ENVIRONMENT=${config.environment}.`,
      )
    }
    for (const needed of set.dependsOn ?? []) visit(needed, [...path, name])
    ordered.add(set)
  }
  for (const name of names) visit(name, [])
  return [...ordered]
}

async function applySet(services: PrivacyServices, actor: Actor, set: SeedSet, mode: SeedMode) {
  const { db } = services
  const { tenantId } = actor
  const counts = { name: set.name, inserted: 0, merged: 0, skipped: 0 }
  const place = (seedSet: string, key: string) => ({
    tenantId,
    seedSet,
    keyHash: actor.seal.hash('seed', key),
  })
  const find = async (name: string, key: string) =>
    (await db.seededItem.findFirst({ where: place(name, key) }))?.resourceId
  async function note(where: ReturnType<typeof place>, resourceId: string) {
    const create = { ...where, resourceId }
    await db.seededItem.upsert({ where: { tenantId_seedSet_keyHash: where }, create, update: { resourceId } })
    return resourceId
  }
  // No item's hash is empty, so this row can mark the set as finished.
  const finished = { tenantId, seedSet: set.name, keyHash: '' }
  if (mode === 'SKIP' && (await db.seededItem.count({ where: finished }))) {
    return { ...counts, skipped: (await db.seededItem.count({ where: { tenantId, seedSet: set.name } })) - 1 }
  }

  async function stands(model: SeedItem['model'], id: string) {
    const rows = services.catalogue.find(({ name }) => name === model)
    const gone = ['deletedAt', 'erasedAt'].filter((column) => rows && hasColumn(rows, column))
    return (
      (await table(db, model).count({
        where: { id, ...Object.fromEntries(gone.map((name) => [name, null])) },
      })) > 0
    )
  }

  const seeder: Seeder = {
    services,
    actor,
    async item({ key, model, create, update }) {
      const known = await find(set.name, key)
      if (!known || !(await stands(model, known))) {
        counts.inserted += 1
        return note(place(set.name, key), (await create()).id)
      }
      const merge = mode === 'MERGE' ? update : undefined
      await merge?.(known)
      counts[merge ? 'merged' : 'skipped'] += 1
      return known
    },
    idOf: async (name, key) =>
      (await find(name, key)) ?? Promise.reject(conflict(`The seed set ${name} has no item ${key}.`)),
    async as(userId) {
      const standing = await actorFor(services, await requireUser(db, actor, userId), actor.readAt)
      return { ...standing, credential: actor.credential, via: actor.via }
    },
  }
  await set.run(seeder)
  await note(finished, tenantId)
  return counts
}

/** Applies seed sets to the caller's tenant. Running it again adds nothing twice. */
export async function applySeeds(services: PrivacyServices, actor: Actor, input: z.input<typeof seedInput>) {
  requirePermission(actor, 'MANAGE_TENANT')
  if (actor.keyLimit.length || actor.clearance !== 'RED') {
    throw forbidden(
      'A seed set acts as any user, so it takes an ADMIN cleared for RED, with a key that is not limited.',
    )
  }
  const { sets, mode } = parseInput(seedInput, input)
  const ordered = inOrder(services, sets)
  const reports = await withLease(services, { tenantId: actor.tenantId, name: 'SEED' }, async () => {
    const done = []
    for (const set of ordered) done.push(await applySet(services, actor, set, mode))
    return done
  })
  return reports ?? Promise.reject(conflict('This tenant is being seeded already.'))
}
