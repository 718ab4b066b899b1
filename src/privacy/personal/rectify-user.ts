import { z } from 'zod'
import { type Actor, requirePermission, requireSelfOrPrivacy } from '../../access/actor.ts'
import { changeUser, emailAddress, requireFreeEmail, requireUser, userName } from '../../access/users.ts'
import type { JournalServices } from '../../journal/journal.ts'
import { orSkip } from '../../platform/database/database.ts'
import { id, parseInput } from '../../platform/input.ts'

const rectifyUserInput = z.object({
  userId: id.nullish(),
  name: userName.nullish(),
  email: emailAddress.nullish(),
})

export async function rectifyUser(
  { journal }: JournalServices,
  actor: Actor,
  input: z.input<typeof rectifyUserInput>,
) {
  const { userId, name, email } = parseInput(rectifyUserInput, input)
  requireSelfOrPrivacy(actor, userId ?? actor.userId, 'WRITE_OWN')
  // An address decides whom an OIDC identity signs in as, so nobody picks their own.
  if (email) requirePermission(actor, 'MANAGE_PRIVACY')
  return journal.write(actor, async (write) => {
    const before = await requireUser(write.db, actor, userId ?? actor.userId)
    if (email && email !== before.email) await requireFreeEmail(write, email)
    return changeUser(write, before, { name: orSkip(name), email: orSkip(email) })
  })
}
