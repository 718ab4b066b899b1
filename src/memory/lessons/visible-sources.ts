import type { AccessServices } from '../../access/access-services.ts'
import type { Actor } from '../../access/actor.ts'
import { findRecords } from '../../access/records/find-records.ts'
import { groupBy } from '../../platform/batches.ts'

/** The links from derived records to their sources, by derived id. A hidden source is not even counted. */
export async function visibleSources({ db, kinds }: AccessServices, actor: Actor, derivedIds: string[]) {
  const links = await db.derivation.findMany({
    where: { derivedId: { in: derivedIds } },
    orderBy: { sourceId: 'asc' },
  })
  const visible = new Set<string>()
  for (const kind of kinds) {
    const ids = links.flatMap((link) => (link.sourceType === kind.model ? link.sourceId : []))
    for (const row of await findRecords(db, actor, kind, ids)) visible.add(row.id)
  }
  return groupBy(
    links.filter((link) => visible.has(link.sourceId)),
    (link) => link.derivedId,
  )
}
