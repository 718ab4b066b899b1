import type { AccessServices } from '../access/access-services.ts'
import { type Actor, mayRead } from '../access/actor.ts'
import { visibleScopes } from '../access/visible-scopes.ts'
import type { Scope } from './search-index.ts'
import type { SearchableKind } from './upkeep/searchable.ts'

/** Where the actor may search, as of the journal's head. A kind whose text is withheld from them is not searched. */
export async function readableScope(
  services: AccessServices,
  actor: Actor,
  kinds: SearchableKind[],
  within: Scope['within'],
): Promise<Scope> {
  await services.changes.catchUp(actor.tenantId)
  return {
    kinds: kinds.flatMap(({ guard, search }) => (mayRead(actor, guard) ? search.kind : [])),
    visible: await visibleScopes(services, actor),
    within,
  }
}
