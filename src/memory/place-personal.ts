import type { ActorWrite } from '../access/actor.ts'
import { highestMarking } from '../access/markings.ts'
import { markingFor, requireCase } from '../access/policy.ts'
import type { Tlp } from '../generated/prisma/enums.ts'

interface Wish {
  investigationId?: string | null | undefined
  tlp?: Tlp | null | undefined
}

/** The scope and marking of a user's own record. One about a case takes its marking, and needs it to be read. */
export async function placePersonal({ db, actor }: ActorWrite, { investigationId, tlp }: Wish) {
  const linked = investigationId ? await requireCase(db, actor, investigationId) : undefined
  return {
    ownerId: actor.userId,
    investigationId: linked?.id ?? null,
    tlp: highestMarking([markingFor(actor, tlp), linked?.tlp]),
  }
}
