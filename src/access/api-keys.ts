import { createHash, randomBytes } from 'node:crypto'
import { z } from 'zod'
import type { ApiKey, User } from '../generated/prisma/client.ts'
import { Permission } from '../generated/prisma/enums.ts'
import type { JournalServices } from '../journal/journal.ts'
import type { Write } from '../journal/write.ts'
import { conflict, forbidden, notFound } from '../platform/errors.ts'
import { newId } from '../platform/ids.ts'
import { id, parseInput, sealedText } from '../platform/input.ts'
import type { Seal } from '../platform/sealing/seal.ts'
import { type Actor, requirePermission } from './actor.ts'
import { exceeds } from './markings.ts'
import { ROLE_PERMISSIONS } from './roles.ts'
import { requireUser } from './users.ts'

/** A fast hash is enough: a secret is long and random, not a password. */
export const hashSecret = (secret: string) => createHash('sha256').update(secret).digest('base64url')

export const newSecret = () => `cm_${randomBytes(32).toString('base64url')}`

const keyText = z.object({ name: z.string() })

export const keyName = (seal: Seal, key: ApiKey) =>
  keyText.parse(seal.open(`ApiKey:${key.id}`, key.sealed)).name

type KeyOptions = Partial<Pick<ApiKey, 'operator' | 'permissions' | 'expiresAt'>> & { secret?: string }

export async function issueKey(
  write: Write,
  userId: string,
  name: string,
  { secret = newSecret(), ...limits }: KeyOptions = {},
) {
  const keyId = newId()
  const key = await write.db.apiKey.create({
    data: {
      id: keyId,
      tenantId: write.actor.tenantId,
      userId,
      permissions: [],
      ...limits,
      secretHash: hashSecret(secret),
      sealed: write.seal.seal(`ApiKey:${keyId}`, { name }),
    },
  })
  write.created('ApiKey', key)
  return { key, secret }
}

export async function revokeKey(write: Write, key: ApiKey) {
  if (key.revokedAt) return
  write.updated(
    'ApiKey',
    key,
    await write.db.apiKey.update({ where: { id: key.id }, data: { revokedAt: write.now } }),
  )
}

const createApiKeyInput = z.object({
  userId: id.nullish(),
  name: sealedText(200),
  permissions: z.array(z.enum(Permission)).min(1, 'must name at least one permission').nullish(),
  expiresAt: z
    .date()
    .refine((time) => time.getTime() > Date.now(), 'must be in the future')
    .nullish(),
})

/** A key makes none that could do more than itself, or for longer. What is not asked for is inherited. */
function limitsFor(actor: Actor, user: User, asked: z.output<typeof createApiKeyInput>) {
  if (exceeds(user.clearance, actor.clearance)) {
    throw forbidden(`userId: this user's clearance is above your own, which is ${actor.clearance}.`)
  }
  const permissions = [...new Set(asked.permissions ?? actor.keyLimit)]
  const held = ROLE_PERMISSIONS[user.role]
  const foreign = asked.permissions?.filter((permission) => !held.includes(permission))
  if (foreign?.length) throw forbidden(`permissions: the role ${user.role} has no ${foreign.join(', ')}.`)
  const granted = held.filter((permission) => !permissions.length || permissions.includes(permission))
  const beyond = granted.filter((permission) => !actor.permissions.has(permission))
  if (beyond.length) throw forbidden(`permissions: your credential has no ${beyond.join(', ')}.`)

  const latest = actor.keyId ? actor.expiresAt : null
  const expiresAt = asked.expiresAt ?? latest
  if (latest && expiresAt && expiresAt > latest) {
    throw forbidden(`expiresAt: your own key expires sooner, at ${latest.toISOString()}.`)
  }
  return { permissions, expiresAt }
}

export async function createApiKey(
  { journal }: JournalServices,
  actor: Actor,
  input: z.input<typeof createApiKeyInput>,
) {
  const asked = parseInput(createApiKeyInput, input)
  const userId = asked.userId ?? actor.userId
  requirePermission(actor, userId === actor.userId ? 'WRITE_OWN' : 'MANAGE_TENANT')
  return journal.write(actor, async (write) => {
    const user = await requireUser(write.db, actor, userId)
    return issueKey(write, user.id, asked.name, limitsFor(actor, user, asked))
  })
}

export const visibleKeys = (actor: Actor) => ({
  tenantId: actor.tenantId,
  ...(!actor.permissions.has('MANAGE_TENANT') && { userId: actor.userId }),
})

export async function revokeApiKey({ journal }: JournalServices, actor: Actor, keyId: string) {
  return journal.write(actor, async (write) => {
    const key = await write.db.apiKey.findFirst({
      where: { AND: visibleKeys(actor), id: id.parse(keyId) },
    })
    if (!key) throw notFound('ApiKey', keyId)
    if (key.operator)
      throw conflict("The operator's key is replaced by restarting with a new CASEMIND_ADMIN_KEY.")
    await revokeKey(write, key)
    return key.id
  })
}
