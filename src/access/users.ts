import { z } from 'zod'
import type { Prisma, User } from '../generated/prisma/client.ts'
import { Role, Tlp } from '../generated/prisma/enums.ts'
import type { JournalServices } from '../journal/journal.ts'
import type { Write } from '../journal/write.ts'
import { type Db, orSkip } from '../platform/database/database.ts'
import { conflict, forbidden, notFound } from '../platform/errors.ts'
import { newId } from '../platform/ids.ts'
import { id, parseInput, plainText } from '../platform/input.ts'
import { type Actor, requirePermission } from './actor.ts'
import { exceeds } from './markings.ts'
import { markingFor } from './policy.ts'
import { lesserRole, ROLE_PERMISSIONS } from './roles.ts'

export const emailAddress = plainText(254)
  .transform((text) => text.toLowerCase())
  .pipe(z.email({ pattern: z.regexes.unicodeEmail, error: 'must be an email address' }))

export const userName = plainText(200)

export async function requireUser(db: Db, actor: Actor, userId: string) {
  const user = await db.user.findFirst({
    where: { id: id.parse(userId), tenantId: actor.tenantId, erasedAt: null },
  })
  if (!user) throw notFound('User', userId)
  return user
}

export async function requireFreeEmail({ db, actor }: Write, email: string) {
  if (await db.user.count({ where: { tenantId: actor.tenantId, email } })) {
    throw conflict('email: a user with this address already exists.')
  }
}

export async function insertUser(write: Write, fields: Omit<Prisma.UserCreateManyInput, 'id' | 'tenantId'>) {
  await requireFreeEmail(write, fields.email)
  const user = await write.db.user.create({
    data: { id: newId(), tenantId: write.actor.tenantId, ...fields },
  })
  write.created('User', user)
  return user
}

export async function changeUser(write: Write, before: User, data: Prisma.UserUpdateInput) {
  const after = await write.db.user.update({ where: { id: before.id }, data })
  write.updated('User', before, after)
  return after
}

/** Why a user cannot be demoted, disabled or erased, if there is a reason. */
export async function reasonToStayAdmin(db: Db, user: User): Promise<string | undefined> {
  if (user.role !== 'ADMIN' || user.disabledAt) return undefined
  if (await db.apiKey.count({ where: { userId: user.id, operator: true, revokedAt: null } })) {
    return "This user holds the operator's key, and must stay an active ADMIN."
  }
  const admins = await db.user.count({ where: { tenantId: user.tenantId, role: 'ADMIN', disabledAt: null } })
  return admins > 1 ? undefined : "This is the tenant's last ADMIN. Make another user one first."
}

function requireGrantable(actor: Actor, role: Role, clearance: Tlp) {
  const beyond = ROLE_PERMISSIONS[role].filter((permission) => !actor.permissions.has(permission))
  if (beyond.length) throw forbidden(`role: ${role} has ${beyond.join(', ')}, which your key does not.`)
  if (exceeds(clearance, actor.clearance)) {
    throw forbidden(`clearance: ${clearance} is above your own, which is ${actor.clearance}.`)
  }
}

const createUserInput = z.object({
  email: emailAddress,
  name: userName,
  role: z.enum(Role),
  clearance: z.enum(Tlp).nullish(),
})

export async function createUser(
  { journal }: JournalServices,
  actor: Actor,
  input: z.input<typeof createUserInput>,
) {
  requirePermission(actor, 'MANAGE_TENANT')
  const fields = parseInput(createUserInput, input)
  const clearance = fields.clearance ?? markingFor(actor)
  requireGrantable(actor, fields.role, clearance)
  return journal.write(actor, (write) => insertUser(write, { ...fields, clearance }))
}

const updateUserInput = z.object({
  id,
  name: userName.nullish(),
  role: z.enum(Role).nullish(),
  clearance: z.enum(Tlp).nullish(),
  disabled: z.boolean().nullish(),
})

export async function updateUser(
  { journal }: JournalServices,
  actor: Actor,
  input: z.input<typeof updateUserInput>,
) {
  requirePermission(actor, 'MANAGE_TENANT')
  const { id: userId, name, role, clearance, disabled } = parseInput(updateUserInput, input)
  return journal.write(actor, async (write) => {
    const before = await requireUser(write.db, actor, userId)
    const after = { role: role ?? before.role, clearance: clearance ?? before.clearance }
    const gains =
      lesserRole(before.role, after.role) !== after.role ||
      exceeds(after.clearance, before.clearance) ||
      (disabled === false && before.disabledAt !== null)
    // The user's whole standing counts: a wider role opens more of what their old clearance covers.
    if (gains) requireGrantable(actor, after.role, after.clearance)
    const reason = (disabled || (role && role !== 'ADMIN')) && (await reasonToStayAdmin(write.db, before))
    if (reason) throw conflict(reason)
    return changeUser(write, before, {
      name: orSkip(name),
      role: orSkip(role),
      clearance: orSkip(clearance),
      grantedAt: orSkip((role || clearance) && write.now),
      disabledAt: (disabled ?? before.disabledAt) ? (before.disabledAt ?? write.now) : null,
    })
  })
}
