import { z } from 'zod'
import type { JournalServices } from '../journal/journal.ts'
import { conflict } from '../platform/errors.ts'
import { isId, newId } from '../platform/ids.ts'
import { parseInput, plainText } from '../platform/input.ts'
import { type Actor, requireOperator } from './actor.ts'
import { issueKey } from './api-keys.ts'
import { TENANT_NAME } from './sign-in/tenant-resolver.ts'
import { insertUser } from './users.ts'

const createTenantInput = z.object({
  slug: z
    .string()
    .regex(TENANT_NAME, 'must be 1 to 63 lower-case letters, digits, - or _')
    .refine((slug): boolean => !isId(slug), 'must not have the form of an id'),
  name: plainText(200),
})

/** Makes a tenant with its keys, its journal, and a first admin who is cleared for RED. */
export async function foundTenant(
  { journal, keyring }: JournalServices,
  { slug, name }: { slug: string; name: string },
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
      const data = [{ id: tenantId, slug, name, hashKey: await keyring.generate(tenantId, db) }]
      const { count } = await db.tenant.createMany({ data, skipDuplicates: true })
      if (!count) throw conflict(`slug: a tenant named ${slug} already exists.`)
      await db.dataKey.create({
        data: { tenantId, version: 1, key: await keyring.generate(tenantId, db), activeAt: new Date() },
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
  requireOperator(actor)
  return foundTenant(services, parseInput(createTenantInput, input), actor)
}
