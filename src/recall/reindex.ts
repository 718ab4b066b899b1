import { z } from 'zod'
import { type Actor, requirePermission } from '../access/actor.ts'
import { badInput } from '../platform/errors.ts'
import type { RecallServices } from './recall-services.ts'
import { countSearchable } from './upkeep/read-indexables.ts'
import { searchableKinds } from './upkeep/searchable.ts'

export interface ReindexStep {
  done: number
  total: number
  /** Null when the index is whole. */
  cursor: string | null
}

const STEP_MS = 500
const count = z
  .string()
  .regex(/^\d{1,9}$/)
  .transform(Number)
const place = z.tuple([count, count, count, z.uuid().or(z.literal(''))])

/**
 * Writes the next records into the index again, over what it holds, so searches go on meanwhile.
 * The cursor carries all of the state: any replica can take the next step.
 */
export async function reindex(
  services: RecallServices,
  actor: Actor,
  after: string | null | undefined,
): Promise<ReindexStep> {
  requirePermission(actor, 'MANAGE_TENANT')
  const { tenantId } = actor
  const parsed = place.safeParse((after ?? `0/${await countSearchable(services, tenantId)}/0/`).split('/'))
  if (!parsed.success) throw badInput('after', 'must be the cursor of an earlier step')
  let [done, total, kindAt, lastId] = parsed.data
  if (!after) services.journal.note(actor, { operation: 'WRITE', success: true, resourceType: 'SearchIndex' })

  const { follower, recover, wake } = services.search.of(tenantId)
  const kinds = searchableKinds(services.kinds)
  if (!after) recover()
  await services.search.catchUp(tenantId)
  const until = performance.now() + STEP_MS
  for (let kind = kinds[kindAt]; kind; kind = kinds[kindAt]) {
    if (performance.now() > until) return { done, total, cursor: [done, total, kindAt, lastId].join('/') }
    const page = await follower.rewritePage(kind, lastId)
    done += page.rows
    total = Math.max(total, done)
    lastId = page.last ?? ''
    if (!page.last) kindAt++
    wake()
  }
  await follower.prune()
  return { done, total: done, cursor: null }
}
