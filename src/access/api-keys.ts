import { createHash, randomBytes } from 'node:crypto'
import { z } from 'zod'
import type { ApiKey } from '../generated/prisma/client.ts'
import type { JournalServices } from '../journal/journal.ts'
import type { Write } from '../journal/write.ts'
import { conflict, notFound } from '../platform/errors.ts'
import { newId } from '../platform/ids.ts'
import { id, parseInput, sealedText } from '../platform/input.ts'
import type { Seal } from '../platform/sealing/seal.ts'
import { type Actor, requirePermission } from './actor.ts'
import { requireUser } from './users.ts'

/** A fast hash is enough: a secret is long and random, not a password. */
export const hashSecret = (secret: string) => createHash('sha256').update(secret).digest('base64url')

export const newSecret = () => `cm_${randomBytes(32).toString('base64url')}`

const keyText = z.object({ name: z.string() })

export const keyName = (seal: Seal, key: ApiKey) =>
  keyText.parse(seal.open(`ApiKey:${key.id}`, key.sealed)).name

export async function issueKey(
  write: Write,
  userId: string,
  name: string,
  { secret = newSecret(), operator = false } = {},
) {
  const keyId = newId()
  const key = await write.db.apiKey.create({
    data: {
      id: keyId,
      tenantId: write.actor.tenantId,
      userId,
      operator,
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

const createApiKeyInput = z.object({ userId: id.nullish(), name: sealedText(200) })

export async function createApiKey(
  { journal }: JournalServices,
  actor: Actor,
  input: z.input<typeof createApiKeyInput>,
) {
  const { userId, name } = parseInput(createApiKeyInput, input)
  requirePermission(actor, userId && userId !== actor.userId ? 'MANAGE_TENANT' : 'WRITE_OWN')
  return journal.write(actor, async (write) => {
    const user = await requireUser(write.db, actor, userId ?? actor.userId)
    return issueKey(write, user.id, name)
  })
}

export async function revokeApiKey({ journal }: JournalServices, actor: Actor, keyId: string) {
  const mine = actor.permissions.has('MANAGE_TENANT') ? {} : { userId: actor.userId }
  return journal.write(actor, async (write) => {
    const key = await write.db.apiKey.findFirst({
      where: { id: id.parse(keyId), tenantId: actor.tenantId, ...mine },
    })
    if (!key) throw notFound('ApiKey', keyId)
    if (key.operator)
      throw conflict("The operator's key is replaced by restarting with a new CASEMIND_ADMIN_KEY.")
    await revokeKey(write, key)
    return key.id
  })
}
