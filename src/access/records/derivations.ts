import { Prisma } from '../../generated/prisma/client.ts'
import type { Tlp } from '../../generated/prisma/enums.ts'
import type { Write } from '../../journal/write.ts'
import { batches, groupBy } from '../../platform/batches.ts'
import { identifier } from '../../platform/database/catalogue.ts'
import type { Db } from '../../platform/database/database.ts'
import { insertRows } from '../../platform/database/insert-rows.ts'
import { table } from '../../platform/database/table.ts'
import { exceeds, highestMarking } from '../markings.ts'
import { IDS_PER_STATEMENT } from './find-records.ts'
import type { RecordModel, RecordRow } from './record-kind.ts'

export interface RecordRef {
  type: RecordModel
  id: string
}

/** A record that another was made from, with its effective marking. */
export interface Source extends RecordRef {
  investigationId: string | null
  tlp: Tlp
}

function selectSources(type: RecordModel, ids: string[]) {
  const caseId = identifier('record', type === 'Investigation' ? 'id' : 'investigationId')
  return Prisma.sql`
    SELECT ${type}::text AS type, record.id, ${caseId} AS "investigationId", greatest(record.tlp, home.tlp)::text AS tlp
    FROM ${identifier(type)} record LEFT JOIN "Investigation" home ON home.id = ${caseId}
    WHERE record.id = ANY(${ids})`
}

/** Read inside the write that stores the derived record, so that a marking raised meanwhile counts. */
export async function readSources(db: Db, refs: RecordRef[]): Promise<Source[]> {
  const selects = [...groupBy(refs, (ref) => ref.type)].map(([type, group]) =>
    selectSources(
      type,
      group.map((ref) => ref.id),
    ),
  )
  return selects.length ? db.$queryRaw<Source[]>(Prisma.join(selects, ' UNION ALL ')) : []
}

export const markingOf = (sources: Source[]) => highestMarking(sources.map((source) => source.tlp))

/** Keeps the sources of derived records. Store those with at least `markingOf` their sources. */
export async function linkSources(write: Write, links: { derived: RecordRef; sources: Source[] }[]) {
  const rows = links.flatMap(({ derived, sources }) =>
    sources.map((source) => ({
      tenantId: write.actor.tenantId,
      derivedType: derived.type,
      derivedId: derived.id,
      sourceType: source.type,
      sourceId: source.id,
      sourceCaseId: source.investigationId,
    })),
  )
  await insertRows(write.db, 'Derivation', rows, { skipDuplicates: true })
}

/**
 * Raises whatever was derived from these records, or from anything in these cases, and so on down.
 * Nothing marked RED leaves its case, so an organisation's record that turns RED goes back into it.
 */
export async function raiseDerived(write: Write, sourceIds: string[], tlp: Tlp): Promise<void> {
  for (const batch of batches(sourceIds, IDS_PER_STATEMENT)) {
    const links = await write.db.derivation.findMany({
      where: { OR: [{ sourceId: { in: batch } }, { sourceCaseId: { in: batch } }] },
    })
    const raised: string[] = []
    for (const [id, [link]] of groupBy(links, (each) => each.derivedId)) {
      if (!link) continue
      const rows = table<RecordRow>(write.db, link.derivedType)
      const before = await rows.findFirst({ where: { id } })
      if (!before || !exceeds(tlp, before.tlp)) continue
      const recalled = tlp === 'RED' && before.investigationId === null && !before.ownerId
      const data = { tlp, ...(recalled && { investigationId: link.sourceCaseId }) }
      write.updated(link.derivedType, before, await rows.update({ where: { id }, data }))
      raised.push(id)
    }
    await raiseDerived(write, raised, tlp)
  }
}
