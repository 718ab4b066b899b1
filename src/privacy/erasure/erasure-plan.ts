import type { Write } from '../../journal/write.ts'
import { groupBy } from '../../platform/batches.ts'
import { hasColumn, identifier } from '../../platform/database/catalogue.ts'
import { table } from '../../platform/database/table.ts'
import type { PrivacyServices } from '../privacy-services.ts'
import { findPlaced, removeRecords } from '../record-tables.ts'
import { findDerived } from './find-derived.ts'
import { KEEPS_USER_IDS, userReferences } from './user-references.ts'

interface Step {
  name: string
  /** The user references that it clears, as `Model.column`. */
  covers: string[]
  /** What it would affect, for a dry run. */
  count(): Promise<number>
}

/** Either changes the database a batch at a time until it finds nothing, or acts once outside it. */
type ErasureStep = Step & ({ batch(write: Write): Promise<number> } | { reach(): Promise<unknown> })

type Reference = ReturnType<typeof userReferences>[number]

const BATCH = 500

const nameOf = (reference: Reference) => `${reference.table.name}.${reference.column}`

/** The steps of one user's erasure, in order. Each is safe to repeat, which is how an erasure resumes. */
export function erasurePlan(services: PrivacyServices, tenantId: string, userId: string): ErasureStep[] {
  const { db, recordTables } = services
  const references = userReferences(services.catalogue).filter(
    (each) => !KEEPS_USER_IDS.includes(each.table.name),
  )
  const recordsIn = (name: string) => recordTables.find((each) => each.name === name)
  const naming = ({ column }: Reference) => ({ tenantId, [column]: userId })
  const ownRuns = { where: { tenantId, ownerId: userId }, select: { id: true } }

  const dropRunLogs: ErasureStep = {
    name: 'drop run logs',
    covers: [],
    count: () => db.run.count({ where: ownRuns.where }),
    reach: async () => services.events.drop((await db.run.findMany(ownRuns)).map(({ id }) => id)),
  }

  const deleteDerived: ErasureStep = {
    name: 'delete derived records',
    covers: [],
    count: async () => (await findDerived(db, recordTables, userId)).length,
    async batch(write) {
      const derived = (await findDerived(write.db, recordTables, userId)).slice(0, BATCH)
      for (const [type, group] of groupBy(derived, (each) => each.type)) {
        const records = recordsIn(type)
        if (records)
          await removeRecords(write, recordTables, records, { id: { in: group.map(({ id }) => id) } })
      }
      return derived.length
    },
  }

  /** A change of a case's team is an update of the case. */
  async function leaveTeams(write: Write) {
    const cases = await write.db.investigation.findMany({
      where: { members: { some: { userId } } },
      take: BATCH,
    })
    await write.db.membership.deleteMany({
      where: { userId, investigationId: { in: cases.map(({ id }) => id) } },
    })
    for (const each of cases) write.updated('Investigation', each, each, ['members'])
    return cases.length
  }

  const deleteRows = (reference: Reference): ErasureStep => ({
    name: `delete ${reference.table.name}`,
    covers: [nameOf(reference)],
    count: () => table(db, reference.table.name).count({ where: naming(reference) }),
    batch(write) {
      const records = recordsIn(reference.table.name)
      if (records) return removeRecords(write, recordTables, records, naming(reference), { take: BATCH })
      if (reference.table.name === 'Membership') return leaveTeams(write)
      const rows = identifier(reference.table.name)
      return write.db.$executeRaw`DELETE FROM ${rows} WHERE ctid = ANY(ARRAY(
        SELECT ctid FROM ${rows} WHERE ${identifier(reference.column)} = ${userId} LIMIT ${BATCH}))`
    },
  })

  async function clear(write: Write, reference: Reference) {
    const { name } = reference.table
    const data = { [reference.column]: null }
    const records = recordsIn(name)
    if (!records) return (await table(write.db, name).updateMany({ where: naming(reference), data })).count
    const rows = await findPlaced(write.db, records, naming(reference), BATCH)
    await table(write.db, name).updateMany({ where: { id: { in: rows.map(({ id }) => id) } }, data })
    for (const row of rows) write.updated(name, row, row, [reference.column])
    return rows.length
  }

  const kept = references.filter((reference) => !reference.personal)
  const anonymise: ErasureStep = {
    name: 'anonymise authorship',
    covers: kept.map(nameOf),
    async count() {
      const doomed = (await findDerived(db, recordTables, userId)).map(({ id }) => id)
      const surviving = { id: { notIn: doomed }, OR: [{ ownerId: null }, { ownerId: { not: userId } }] }
      let total = 0
      for (const reference of kept) {
        const { name, columns } = reference.table
        if (columns.some((column) => column.name === 'ownerId' && !column.nullable)) continue
        const where = { ...naming(reference), ...(hasColumn(reference.table, 'ownerId') && surviving) }
        total += await table(db, name).count({ where })
      }
      return total
    },
    async batch(write) {
      let total = 0
      for (const reference of kept) total += await clear(write, reference)
      return total
    },
  }

  const once = (name: string, reach: () => Promise<unknown>) => ({
    name,
    covers: [],
    count: async () => 1,
    reach,
  })
  return [
    dropRunLogs,
    deleteDerived,
    ...references.filter((reference) => reference.personal).map(deleteRows),
    anonymise,
    once('clear caches', () => services.cache.forget(tenantId)),
    once('update search index', () => services.search.catchUp(tenantId)),
  ]
}
