import { z } from 'zod'
import type { Author } from '../../journal/entry.ts'
import type { JournalServices } from '../../journal/journal.ts'
import type { Db } from '../../platform/database/database.ts'
import { badInput } from '../../platform/errors.ts'
import { parseInput } from '../../platform/input.ts'

/** From the instant that the newest verified archive shows. Infinity when there is none. */
export async function backupAgeSeconds(db: Db) {
  const newest = await db.verifiedBackup.findFirst({ orderBy: { createdAt: 'desc' } })
  return newest ? Math.max(0, (Date.now() - newest.createdAt.getTime()) / 1000) : Number.POSITIVE_INFINITY
}

const CLOCK_SKEW_MS = 60_000

const verifiedBackup = z.object({
  id: z.uuid(),
  operatorTenantId: z.string(),
  createdAt: z.coerce
    .date()
    .refine((time) => time.getTime() < Date.now() + CLOCK_SKEW_MS, 'must not be in the future'),
})

/** `author` is in the operator's tenant, whose id tells this server's archives from another's. */
export async function recordVerifiedBackup(
  { journal }: JournalServices,
  author: Author,
  input: z.input<typeof verifiedBackup>,
) {
  const { id, operatorTenantId: tenantId, createdAt } = parseInput(verifiedBackup, input)
  if (tenantId !== author.tenantId)
    throw badInput('operatorTenantId', 'shows that the archive is of another server')
  await journal.write(author, async (write) => {
    const verifiedAt = write.now
    const create = { id, tenantId, createdAt, verifiedAt }
    write.created(
      'VerifiedBackup',
      await write.db.verifiedBackup.upsert({ where: { id }, create, update: { verifiedAt } }),
    )
  })
  return id
}
