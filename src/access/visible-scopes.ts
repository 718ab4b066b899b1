import type { Tlp } from '../generated/prisma/enums.ts'
import type { AccessServices } from './access-services.ts'
import type { Actor } from './actor.ts'
import { markingsUpTo } from './markings.ts'
import { visibleCases } from './policy.ts'

/** The policy as plain values, for what filters outside SQL: the search indexes and live streams. */
export interface VisibleScopes {
  markings: Tlp[]
  /** Whose personal records may be read. */
  ownerId: string | null
  /** Whether records with no owner may be read. */
  shared: boolean
  /** Each visible case with its marking. A record that names a case needs that case, whoever owns it. */
  cases: ReadonlyMap<string, Tlp>
}

/** Call `changes.catchUp` first where another replica's latest write must count. */
export async function visibleScopes({ db, caseLists }: AccessServices, actor: Actor): Promise<VisibleScopes> {
  const { permissions, clearance, userId, tenantId } = actor
  const reach = ['READ_ALL' as const, 'READ_TEAM' as const].find((permission) => permissions.has(permission))
  const cases = await caseLists.get(tenantId, `${userId}:${clearance}:${reach}`, async () => {
    const rows = await db.investigation.findMany({
      where: visibleCases(actor),
      select: { id: true, tlp: true },
    })
    return { tenantId, cases: new Map(rows.map(({ id, tlp }) => [id, tlp])) }
  })
  return {
    markings: markingsUpTo(clearance),
    ownerId: permissions.has('READ_OWN') ? userId : null,
    shared: reach !== undefined,
    cases: cases.cases,
  }
}

export function isVisible(
  scopes: VisibleScopes,
  record: { tlp: Tlp; investigationId?: string | null; ownerId?: string | null },
): boolean {
  return (
    scopes.markings.includes(record.tlp) &&
    (record.ownerId ? record.ownerId === scopes.ownerId : scopes.shared) &&
    (!record.investigationId || scopes.cases.has(record.investigationId))
  )
}
