import type { Db } from '../../platform/database/database.ts'

export interface TenantRequest {
  /** A request header, or a WebSocket's connection parameter. Give its name in lower case. */
  header(name: string): string | undefined
  /** The verified claims, when the credential is an OIDC token. */
  claims: Readonly<Record<string, unknown>> | undefined
}

/**
 * Names a request's tenant by its id or slug; undefined leaves it to the credential. It places OIDC
 * users and the operator. Any other API key belongs to one tenant, and is refused for another.
 */
export type TenantResolver = (request: TenantRequest) => string | undefined | Promise<string | undefined>

export const TENANT_NAME = /^[a-z0-9][a-z0-9_-]{0,62}$/

export async function findTenant(db: Db, idOrSlug: string) {
  if (!TENANT_NAME.test(idOrSlug)) return null
  return db.tenant.findFirst({ where: { OR: [{ id: idOrSlug }, { slug: idOrSlug }], deletedAt: null } })
}
