import { type Actor, mayRead } from '../../access/actor.ts'
import { isVisible, visibleScopes } from '../../access/visible-scopes.ts'
import { notFound } from '../../platform/errors.ts'
import { isId } from '../../platform/ids.ts'
import type { AgentServices } from '../agent-services.ts'

/**
 * The run as of its last journalled change, if the actor may see it and everything that it has read.
 * All of a run's subscribers share one query for it.
 */
export async function requireRunAccess(services: AgentServices, actor: Actor, id: string) {
  const load = async () => {
    const where = { id, tenantId: actor.tenantId }
    const row =
      isId(id) &&
      (await services.db.run.findFirst({ where, omit: { sealed: true }, include: { sourceCases: true } }))
    if (!row) throw notFound('Run', id)
    return row
  }
  const run = await services.runRows.get(actor.tenantId, id, load)
  const scopes = await visibleScopes(services, actor)
  const allowed =
    !run.deletedAt &&
    isVisible(scopes, run) &&
    run.sourceGuards.every((guard) => mayRead(actor, guard)) &&
    run.sourceCases.every(({ investigationId }) => investigationId && scopes.cases.has(investigationId))
  if (!allowed) throw notFound('Run', id)
  return run
}
