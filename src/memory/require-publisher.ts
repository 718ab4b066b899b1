import { type Actor, requirePermission } from '../access/actor.ts'
import { forbidden } from '../platform/errors.ts'

/** What the whole organisation recalls comes from a person: a poisoned run must not reach everyone's prompts. */
export function requirePublisher(actor: Actor) {
  requirePermission(actor, 'WRITE_TEAM')
  if (actor.origin === 'ASSISTANT') {
    throw forbidden('The assistant may only propose knowledge, for a person to approve.')
  }
}

/** Whoever may publish may change their own entries. Other people's are for reviewers. */
export function requireCurator(actor: Actor, row: { authorId: string | null }) {
  requirePublisher(actor)
  if (row.authorId !== actor.userId && !actor.permissions.has('REVIEW_KNOWLEDGE')) {
    throw forbidden(
      'Only its author, or someone with REVIEW_KNOWLEDGE, may change what the organisation shares.',
    )
  }
}
