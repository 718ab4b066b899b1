import type { AccessServices } from '../../access/access-services.ts'
import type { Actor } from '../../access/actor.ts'
import { visibleCases } from '../../access/policy.ts'
import type { RecordKind, RecordRow } from '../../access/records/record-kind.ts'
import { isVisible, visibleScopes } from '../../access/visible-scopes.ts'
import { type JournalEntry, Prisma } from '../../generated/prisma/client.ts'
import { groupBy } from '../../platform/batches.ts'
import { table } from '../../platform/database/table.ts'

const idsOf = (rows: { id: string }[]) => new Set(rows.map(({ id }) => id))

/** Which of one kind's entries the actor may see, going by each record as it is now. */
async function visibleOfKind(
  services: AccessServices,
  actor: Actor,
  kind: RecordKind,
  entries: JournalEntry[],
) {
  const rows = table<RecordRow>(services.db, kind.model)
  const ids = [...new Set(entries.map((entry) => String(entry.resourceId)))]
  const isCase = kind.model === 'Investigation'
  // Spread on purpose, to lift `deletedAt`: a deleted case's team hears of its deletion.
  const policy = isCase ? { ...visibleCases(actor), deletedAt: Prisma.skip } : kind.visible(actor)
  const seen = idsOf(
    await rows.findMany<{ id: string }>({
      where: { AND: [policy, { id: { in: ids } }] },
      select: { id: true },
    }),
  )
  if (seen.size === ids.length) return entries

  const others = await rows.findMany({ where: { id: { in: ids.filter((id) => !seen.has(id)) } } })
  const scopes = await visibleScopes(services, actor)
  const kept = idsOf(others)
  const retracted = idsOf(others.filter((row) => !isCase && row.deletedAt && isVisible(scopes, row)))
  return entries.filter(({ resourceId, action, tlp, ...scope }) => {
    const id = String(resourceId)
    if (seen.has(id) || retracted.has(id)) return true
    // Of a purged record only the last entry is known to carry its final marking.
    return !kept.has(id) && action === 'DELETED' && tlp !== null && isVisible(scopes, { ...scope, tlp })
  })
}

/** The entries about records that the actor may see now, or could have if they had not been deleted. */
export async function visibleChanges(services: AccessServices, actor: Actor, entries: JournalEntry[]) {
  const unowned = entries.filter(({ ownerId }) => !ownerId || ownerId === actor.userId)
  const visible = new Set<JournalEntry>()
  for (const [model, group] of groupBy(unowned, (entry) => entry.resourceType)) {
    const kind = services.kinds.find((candidate) => candidate.model === model)
    if (kind) for (const entry of await visibleOfKind(services, actor, kind, group)) visible.add(entry)
  }
  return entries.filter((entry) => visible.has(entry))
}
