import { z } from 'zod'
import type { JournalServices } from '../journal/journal.ts'
import { conflict, forbidden } from '../platform/errors.ts'
import { newId } from '../platform/ids.ts'
import { parseInput, plainText } from '../platform/input.ts'
import type { Actor } from './actor.ts'
import { issueKey } from './api-keys.ts'
import { insertUser } from './users.ts'

const createTenantInput = z.object({
  slug: z.string().regex(/^[a-z0-9][a-z0-9_-]{0,62}$/, 'must be 1 to 63 lower-case letters, digits, - or _'),
  name: plainText(200),
})

/** Makes a tenant with its keys, its journal, and a first admin who is cleared for RED. */
export async function foundTenant(
  { journal, keyring }: JournalServices,
  { slug, name }: z.output<typeof createTenantInput>,
  by: { userId: string | null; via: string | null },
  keyOptions?: Parameters<typeof issueKey>[3],
) {
  const tenantId = newId()
  return journal.write(
    { tenantId, userId: by.userId, via: by.via },
    async (write) => {
      const tenant = await write.db.tenant.findUniqueOrThrow({ where: { id: tenantId } })
      write.created('Tenant', tenant)
      const admin = await insertUser(write, {
        email: `admin@${slug}.invalid`,
        name: 'Admin',
        role: 'ADMIN',
        clearance: 'RED',
      })
      const { secret } = await issueKey(write, admin.id, 'First key', keyOptions)
      return { tenant, adminKey: secret }
    },
    async (db) => {
      const data = [{ id: tenantId, slug, name, hashKey: keyring.generate(tenantId) }]
      const { count } = await db.tenant.createMany({ data, skipDuplicates: true })
      if (!count) throw conflict(`slug: a tenant named ${slug} already exists.`)
      await db.dataKey.create({
        data: { tenantId, version: 1, key: keyring.generate(tenantId), activeAt: new Date() },
      })
      await db.journalHead.create({ data: { tenantId } })
    },
  )
}

export async function createTenant(
  services: JournalServices,
  actor: Actor,
  input: z.input<typeof createTenantInput>,
) {
  if (!actor.operator) throw forbidden("Only the operator's key creates tenants.")
  return foundTenant(services, parseInput(createTenantInput, input), actor)
}
