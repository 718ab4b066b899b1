import { groupBy } from '../../platform/batches.ts'
import { type ModelName, table } from '../../platform/database/table.ts'
import type { Context } from '../context.ts'
import { defineLoaderWith } from '../loader.ts'
import type { FacetCount } from './list-page.ts'

/** The record that a nested list hangs from. */
export interface Parent {
  model: ModelName
  /** The parent's Prisma relation to the list's rows. */
  relation: string
  /** The column of the list's rows that holds the parent's id. */
  key: string
  id: string
}

interface Query {
  where: object
  orderBy: object[]
  take: number
  skip: number
}

type Group = Record<string, unknown> & { _count: number }

/** An array column, such as tags, counts once for each of its values. */
function toFacet(groups: Group[], column: string): FacetCount[] {
  const counts = new Map<string | null, number>()
  for (const group of groups) {
    for (const value of [group[column]].flat()) {
      const label = value === null ? null : String(value)
      counts.set(label, (counts.get(label) ?? 0) + group._count)
    }
  }
  const facet = [...counts].map(([value, count]) => ({ value, count }))
  return facet.sort((a, b) => b.count - a.count || String(a.value).localeCompare(String(b.value)))
}

/** Reads a list's rows and counts. Under many parents, each is still one statement. */
export function listSource<Row>(model: ModelName) {
  const rowsUnder = defineLoaderWith(async ({ db }, ids, [parent, query]: [Omit<Parent, 'id'>, Query]) => {
    const parents = await table(db, parent.model).findMany<{ id: string } & Record<string, Row[]>>({
      where: { id: { in: ids } },
      select: { id: true, [parent.relation]: query },
    })
    return new Map(parents.map((row) => [row.id, row[parent.relation] ?? []]))
  })

  const groupsUnder = defineLoaderWith(async ({ db }, ids, [key, by, where]: [string, string[], object]) => {
    const groups = await table(db, model).groupBy({
      by: [key, ...by],
      where: { AND: [where, { [key]: { in: ids } }] },
      _count: true,
    })
    return groupBy(groups, (group) => String(group[key]))
  })

  return (context: Context, where: object, parent?: Parent) => {
    const rows = table<Row>(context.db, model)
    if (!parent) {
      return {
        find: (query: Query) => rows.findMany(query),
        totalCount: () => rows.count({ where }),
        facet: async (column: string) =>
          toFacet(await rows.groupBy({ by: [column], where, _count: true }), column),
      }
    }
    const { id, ...link } = parent
    const groups = async (by: string[]) => (await groupsUnder(context, id, [link.key, by, where])) ?? []
    return {
      find: async (query: Query) => (await rowsUnder(context, id, [link, query])) ?? [],
      totalCount: async () => (await groups([]))[0]?._count ?? 0,
      facet: async (column: string) => toFacet(await groups([column]), column),
    }
  }
}
