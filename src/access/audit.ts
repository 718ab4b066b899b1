import { z } from 'zod'
import type { Note } from '../journal/journal.ts'
import { table } from '../platform/database/table.ts'
import { hasCode } from '../platform/errors.ts'
import { isId } from '../platform/ids.ts'
import type { AccessServices } from './access-services.ts'
import type { Actor } from './actor.ts'

interface Attempt extends Omit<Note, 'success'> {
  /** A write reports its own entries, so only its refusal is noted. */
  noteSuccess: boolean
}

const namedResource = z.object({ resourceType: z.string(), resourceId: z.string() }).partial()

/** NOT_FOUND hides a refusal from the caller, but not from the violation count. */
function countIfHidden(
  { db, kinds, lifecycle, metrics }: AccessServices,
  { resourceType, resourceId }: Attempt,
) {
  if (!isId(resourceId) || !kinds.some((kind) => kind.model === resourceType)) return
  lifecycle.background('count a denial', async () => {
    if (await table(db, resourceType).count({ where: { id: resourceId, deletedAt: null } })) {
      metrics.accessViolations.inc()
    }
  })
}

/** Journals one call by a person or a tool: its read, or its refusal. Null for an id counts as not found. */
export async function audited<Result>(
  services: AccessServices,
  actor: Actor,
  attempt: Attempt,
  call: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    const result = await call()
    const missed = result === null && Boolean(attempt.resourceId)
    if (missed) countIfHidden(services, attempt)
    if (missed || attempt.noteSuccess) services.journal.note(actor, { ...attempt, success: !missed })
    return result
  } catch (error) {
    if (hasCode(error, 'FORBIDDEN', 'NOT_FOUND')) {
      const refused = { ...attempt, ...namedResource.parse(error.details), success: false }
      services.journal.note(actor, refused)
      if (error.code === 'FORBIDDEN') services.metrics.accessViolations.inc()
      else countIfHidden(services, refused)
    }
    throw error
  }
}
