import { z } from 'zod'
import { Role, Tlp } from '../generated/prisma/enums.ts'
import type { JournalServices } from '../journal/journal.ts'
import type { Write } from '../journal/write.ts'
import { type Db, orSkip } from '../platform/database/database.ts'
import { conflict, notFound } from '../platform/errors.ts'
import { newId } from '../platform/ids.ts'
import { id, parseInput, plainText } from '../platform/input.ts'
import { type Actor, requirePermission } from './actor.ts'
import { markingFor } from './policy.ts'

const email = plainText(254)
  .transform((text) => text.toLowerCase())
  .pipe(z.email({ pattern: z.regexes.unicodeEmail, error: 'must be an email address' }))

const createUserInput = z.object({
  email,
  name: plainText(200),
  role: z.enum(Role),
  clearance: z.enum(Tlp).nullish(),
})

const updateUserInput = z.object({
  id,
  name: plainText(200).nullish(),
  role: z.enum(Role).nullish(),
  clearance: z.enum(Tlp).nullish(),
})

export async function requireUser(db: Db, actor: Actor, userId: string) {
  const user = await db.user.findFirst({
    where: { id: id.parse(userId), tenantId: actor.tenantId, erasedAt: null },
  })
  if (!user) throw notFound('User', userId)
  return user
}

export async function insertUser(
  write: Write,
  fields: { email: string; name: string; role: Role; clearance: Tlp },
) {
  const { tenantId } = write.actor
  if (await write.db.user.count({ where: { tenantId, email: fields.email } })) {
    throw conflict('email: a user with this address already exists.')
  }
  const user = await write.db.user.create({ data: { id: newId(), tenantId, ...fields } })
  write.created('User', user)
  return user
}

export async function createUser(
  { journal }: JournalServices,
  actor: Actor,
  input: z.input<typeof createUserInput>,
) {
  requirePermission(actor, 'MANAGE_TENANT')
  const { clearance, ...fields } = parseInput(createUserInput, input)
  return journal.write(actor, (write) =>
    insertUser(write, { ...fields, clearance: markingFor(actor, clearance) }),
  )
}

export async function updateUser(
  { journal }: JournalServices,
  actor: Actor,
  input: z.input<typeof updateUserInput>,
) {
  requirePermission(actor, 'MANAGE_TENANT')
  const { id: userId, name, role, clearance } = parseInput(updateUserInput, input)
  return journal.write(actor, async (write) => {
    const before = await requireUser(write.db, actor, userId)
    const after = await write.db.user.update({
      where: { id: userId },
      data: {
        name: orSkip(name),
        role: orSkip(role),
        clearance: orSkip(clearance && markingFor(actor, clearance)),
      },
    })
    write.updated('User', before, after)
    return after
  })
}
